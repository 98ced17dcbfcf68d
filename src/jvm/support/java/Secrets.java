/** Runs after Bean Validation, and takes each rejected secret out of its error, which Spring writes to the log. */
final class Secrets implements org.springframework.validation.Validator {

    private static final Set<String> NAMES = Set.of(SECRET_NAMES);

    @Override
    public boolean supports(Class<?> type) {
        return true;
    }

    @Override
    public void validate(Object target, Errors errors) {
        for (FieldError error : errors.getFieldErrors()) {
            if (Stream.of(error.getField().split("[.\\[]")).anyMatch(NAMES::contains)) {
                new DirectFieldAccessor(error).setPropertyValue("rejectedValue", "***");
            }
        }
    }
}
