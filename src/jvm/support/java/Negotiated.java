/** Marks a result that Spring's converters would not write in each of its media types. NegotiatedHandler writes it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Negotiated {}
