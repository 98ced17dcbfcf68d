/** The text of each support class in Java, after its imports. */

export { default as Json } from "./java/Json.java";
export { default as JsonBodies } from "./java/JsonBodies.java";
export { default as JsonTypes } from "./java/JsonTypes.java";
export { default as MicronautNumbers } from "./java/MicronautNumbers.java";
export { default as MultipleOf } from "./java/MultipleOf.java";
export { default as Negotiated } from "./java/Negotiated.java";
export { default as NegotiatedHandler } from "./java/NegotiatedHandler.java";
export { default as QuarkusNumbers } from "./java/QuarkusNumbers.java";
export { default as ReactiveBodies } from "./java/ReactiveBodies.java";
export { default as Secrets } from "./java/Secrets.java";
export { default as Serialized } from "./java/Serialized.java";
export { default as SerializedFields } from "./java/SerializedFields.java";
export { default as SerializedResolver } from "./java/SerializedResolver.java";
export { default as SerializedTypes } from "./java/SerializedTypes.java";
export { default as SpringMvc } from "./java/SpringMvc.java";
export { default as SpringSupport } from "./java/SpringSupport.java";
export { default as TextTypes } from "./java/TextTypes.java";
export { default as UniqueItems } from "./java/UniqueItems.java";
export { default as Untyped } from "./java/Untyped.java";
