import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.ManchesterSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.RDFParserMetaData;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLOntologyStorageException;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;
import org.semanticweb.owlapi.profiles.OWL2ELProfile;
import org.semanticweb.owlapi.profiles.OWLProfile;

/** Checks files against an OWL 2 profile with the OWL API. Arguments: DL or EL, then the files. */
public class ProfileCheck {
  private static final int VIOLATIONS_SHOWN = 5;

  /** A folder for a copy of each file, as Protege would save it. */
  private static final String SAVE_IN = System.getProperty("saveIn");

  /** Left to guess, the OWL API reads almost any broken file as an empty ontology in some other syntax. */
  private static final Map<String, Supplier<OWLDocumentFormat>> FORMATS =
      Map.of(
          "ttl", TurtleDocumentFormat::new,
          "nt", TurtleDocumentFormat::new,
          "rdf", RDFXMLDocumentFormat::new,
          "ofn", FunctionalSyntaxDocumentFormat::new,
          "owx", OWLXMLDocumentFormat::new,
          "omn", ManchesterSyntaxDocumentFormat::new);

  public static void main(String[] arguments) {
    OWLProfile profile = arguments[0].equals("EL") ? new OWL2ELProfile() : new OWL2DLProfile();
    List<String> files = List.of(arguments).subList(1, arguments.length);
    int failed = 0;
    for (String file : files) {
      List<String> violations = violations(file, profile);
      if (violations.isEmpty()) continue;
      failed++;
      System.out.println(file + ": " + violations.size() + " violations");
      violations.stream().limit(VIOLATIONS_SHOWN).forEach(line -> System.out.println("  " + line));
    }
    System.out.println((files.size() - failed) + " of " + files.size() + " files are in " + profile.getName());
    System.exit(failed == 0 ? 0 : 1);
  }

  private static List<String> violations(String file, OWLProfile profile) {
    Supplier<OWLDocumentFormat> format = FORMATS.get(file.substring(file.lastIndexOf('.') + 1));
    if (format == null) return List.of("the extension is none of " + new TreeSet<>(FORMATS.keySet()));
    OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    manager.getIRIMappers().add(iri -> {
      throw new OWLRuntimeException("imports are not followed: " + iri);
    });
    List<String> violations = new ArrayList<>();
    try {
      OWLOntology ontology = manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(file), format.get()));
      profile.checkOntology(ontology).getViolations().forEach(violation -> violations.add(violation.toString()));
      if (SAVE_IN != null) {
        File copy = new File(SAVE_IN, new File(file).getName() + ".rdf");
        manager.saveOntology(ontology, new RDFXMLDocumentFormat(), IRI.create(copy));
      }
      if (ontology.getFormat().getOntologyLoaderMetaData().orElse(null) instanceof RDFParserMetaData parsed) {
        parsed.getUnparsedTriples().forEach(triple -> violations.add("unparsed triple: " + triple));
      }
    } catch (OWLOntologyCreationException | OWLOntologyStorageException | RuntimeException failure) {
      String message = String.valueOf(failure.getMessage()).replaceAll("\\s+", " ");
      violations.add("unreadable: " + message.substring(0, Math.min(message.length(), 600)));
    }
    return violations;
  }
}
