/** Java and Kotlin sources as plain data. Types stay values until a printer settles their imports. */

export type Type = ClassType | ArrayType | PrimitiveType | WildcardType | TypeVariable;

interface TypeUse {
  /** Type-use annotations, as in `List<@Valid Pet>`. */
  readonly annotations?: readonly Annotation[];
  /** Kotlin's `?`. */
  readonly nullable?: boolean;
}

export interface ClassType extends TypeUse {
  readonly kind: "class";
  readonly package: string;
  /** `Outer.Inner` for a nested type. */
  readonly name: string;
  readonly arguments?: readonly Type[];
}

export interface ArrayType extends TypeUse {
  readonly kind: "array";
  readonly element: Type;
}

export interface PrimitiveType extends TypeUse {
  readonly kind: "primitive";
  readonly name: "void" | "boolean" | "byte" | "short" | "char" | "int" | "long" | "float" | "double";
}

export interface WildcardType extends TypeUse {
  readonly kind: "wildcard";
  readonly extends?: Type;
  readonly super?: Type;
}

export interface TypeVariable extends TypeUse {
  readonly kind: "variable";
  readonly name: string;
}

/** Source text with types in it. It is printed as it is, so text from a spec must first become a literal. */
export interface Code {
  readonly kind: "code";
  readonly parts: readonly (string | Type | Code)[];
}

export interface Annotation {
  readonly type: ClassType;
  readonly arguments?: readonly AnnotationArgument[];
  /** Kotlin's use-site target, as in `@field:`. */
  readonly site?: string;
}

export interface AnnotationArgument {
  /** None in the short form, `@JsonProperty("id")`. */
  readonly name?: string;
  readonly value: AnnotationValue;
}

/** A string is printed as a literal, and a type as its class literal. */
export type AnnotationValue =
  | string
  | boolean
  | Code
  | Type
  | { readonly kind: "list"; readonly items: readonly AnnotationValue[] }
  | { readonly kind: "annotation"; readonly annotation: Annotation };

export type Modifier =
  | "public"
  | "protected"
  | "private"
  | "abstract"
  | "default"
  | "static"
  | "final"
  | "sealed"
  | "non-sealed"
  | "open"
  | "data"
  | "override";

export interface Declaration {
  readonly name: string;
  /** The doc comment's text, which the printer makes safe. Empty text leaves a blank line, as openapi-processor does. */
  readonly doc?: string;
  readonly annotations?: readonly Annotation[];
  /** Printed as given: nothing is public unless it says so. */
  readonly modifiers?: readonly Modifier[];
}

/** A parameter, a record component or a property of a Kotlin primary constructor. */
export interface Variable extends Declaration {
  readonly type: Type;
  readonly initializer?: Code;
  /** `type` is the element's. */
  readonly varargs?: boolean;
  /** Kotlin's `var`. */
  readonly mutable?: boolean;
  /** Whether its value has to stay out of logs. The printers ignore this. */
  readonly secret?: boolean;
}

export interface Field extends Variable {
  readonly kind: "field";
}

export interface TypeParameter {
  readonly name: string;
  readonly bounds?: readonly Type[];
}

export interface Method extends Declaration {
  readonly kind: "method";
  readonly typeParameters?: readonly TypeParameter[];
  /** None for a constructor, whose name is its type's. */
  readonly returns?: Type;
  readonly parameters: readonly Variable[];
  readonly throws?: readonly Type[];
  /** Lines indented by four spaces a level, from column 0. None for an abstract method. */
  readonly body?: Code;
  /** The default of an annotation's element. */
  readonly defaultValue?: AnnotationValue;
  /** A record's constructor without a parameter list. */
  readonly compact?: boolean;
}

export interface StaticInitializer {
  readonly kind: "initializer";
  readonly body: Code;
}

export interface EnumConstant extends Declaration {
  readonly arguments?: readonly Code[];
}

export type Member = Field | Method | StaticInitializer | TypeDeclaration;

export interface TypeDeclaration extends Declaration {
  readonly kind: "class" | "interface" | "enum" | "record" | "annotation";
  readonly typeParameters?: readonly TypeParameter[];
  /** Java: no line break follows the doc comment, as in openapi-processor's marker interfaces. */
  readonly docRunsOn?: boolean;
  /** Kotlin: a class that is its only instance. */
  readonly singleton?: "object" | "companion object";
  readonly superclass?: Type;
  /** The interfaces that a class implements, or an interface extends. */
  readonly interfaces?: readonly Type[];
  readonly permits?: readonly Type[];
  /** A record's components, or a Kotlin primary constructor. */
  readonly components?: readonly Variable[];
  /** Kotlin: what the primary constructor passes to the superclass. */
  readonly superArguments?: readonly Code[];
  readonly constants?: readonly EnumConstant[];
  readonly members?: readonly Member[];
}

/** One file. */
export interface Unit {
  readonly package: string;
  /** None for `package-info`. */
  readonly type?: TypeDeclaration;
  readonly packageAnnotations?: readonly Annotation[];
  /** The nested types of the type's ancestors, which hide other types of those names. */
  readonly inheritedNames?: readonly string[];
  /** Java: members that leave nothing but their imports, as in openapi-processor. */
  readonly omitted?: readonly Member[];
  /** Start with the stamp's comment form, where there is no `@Generated`. */
  readonly stampComment?: boolean;
}
