/** Marks a result that Spring's converters would not write in each of its media types. NegotiatedHandler writes it. */
@Target(AnnotationTarget.FUNCTION)
annotation class Negotiated
