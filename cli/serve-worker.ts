// The thread that reasons for `serve`.
export {};
