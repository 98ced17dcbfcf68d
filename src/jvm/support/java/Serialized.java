/** Says how a value travels, where Spring's own annotation would misread it. SerializedResolver reads it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Serialized {

    /** path, query, header, cookie, form, part or body. */
    String from();

    String name() default "";

    /** A style of OpenAPI, or json for a JSON document. Empty for form and simple. */
    String style() default "";

    boolean explode() default false;

    /** Such as integer, date, object or string[]. In a property, string[,] has its items in one text. */
    String type();

    /** The types inside an object, as in "range.from: integer". A star stands for any other key. */
    String[] properties() default {};

    boolean required() default true;

    boolean nullable() default false;

    /** The texts that stand for an absent value. */
    String[] defaults() default {};

    /** The names that belong to other values, and not to this exploded object. */
    String[] except() default {};

    /** The value is required if one of these is present. A star stands for the form itself. */
    String[] requiredWith() default {};

    /** The value is required if none of these is present. */
    String[] requiredWithout() default {};

    /** The only fields that the object around this value may have. */
    String[] only() default {};

    /** The media types that a file may have. */
    String[] mediaTypes() default {};
}
