// `import … from "plsr"`: the three libraries in one.
export * from "@plsr/engine";
export * from "@plsr/generators";
export * from "@plsr/report";
