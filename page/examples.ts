import heights from "../ontologies/heights.fdl";
import hotelFacts from "../ontologies/hotels.csv";
import hotels from "../ontologies/hotels.ttl";
import laptopTable from "../ontologies/laptops.csv";
import laptops from "../ontologies/laptops.fdl";
import reviews from "../ontologies/reviews.fdl";
import servers from "../ontologies/servers.fdl";

export interface Example {
  readonly title: string;
  /** The text of each file, by its name. */
  readonly files: Readonly<Record<string, string>>;
  readonly query: string;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: "Laptops: a ranked table",
    files: { "laptops.fdl": laptops, "laptops.csv": laptopTable },
    query: "q(?laptop) <- GoodBuy(?laptop)",
  },
  {
    title: "Hotels: Fuzzy OWL 2",
    files: { "hotels.ttl": hotels, "hotels.csv": hotelFacts },
    query: "q(?hotel, ?price) <- GoodDeal(?hotel), price(?hotel, ?price)",
  },
  { title: "Servers: graded inclusions", files: { "servers.fdl": servers }, query: "q(?server) <- AtRisk(?server)" },
  { title: "Reviews: a lattice of degrees", files: { "reviews.fdl": reviews }, query: "q(?paper) <- Accepted(?paper)" },
  { title: "Heights: compared degrees", files: { "heights.fdl": heights }, query: "q(?tree) <- Noticeable(?tree)" },
];
