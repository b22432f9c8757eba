package gemba.internal.schemas;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.xerces.impl.dv.InvalidDatatypeValueException;
import org.apache.xerces.impl.dv.ValidatedInfo;
import org.apache.xerces.impl.dv.XSSimpleType;
import org.apache.xerces.impl.validation.ValidationState;
import org.apache.xerces.xs.XSAnnotation;
import org.apache.xerces.xs.XSAttributeUse;
import org.apache.xerces.xs.XSConstants;
import org.jspecify.annotations.Nullable;

/** What the XSD says of one attribute, and the words for a value that breaks it. */
final class AttributeRule {
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");
    private static final Pattern COMMAS_BETWEEN = Pattern.compile("[^ ,]++,[^ ,]++,[^ ,]++");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)\\b(nan|inf|infinity)\\b");
    private static final Pattern HUGE = Pattern.compile("[eE]\\+?0*+([2-9]\\d|\\d{3})|\\d{21}");
    private static final Pattern LATER_VERSION = Pattern.compile("[1-9][\\d.]*");

    private final XSAttributeUse use;
    private final XSSimpleType type;
    private final boolean keyword;

    AttributeRule(XSAttributeUse use) {
        this.use = use;
        type = (XSSimpleType) use.getAttrDeclaration().getTypeDefinition();
        keyword = type.getLexicalEnumeration().getLength() > 0 || type.getBuiltInKind() == XSConstants.BOOLEAN_DT;
    }

    XSSimpleType type() {
        return type;
    }

    String name() {
        return use.getAttrDeclaration().getName();
    }

    boolean required() {
        return use.getRequired();
    }

    /** Keywords are read in any letter case: Python prints "True", and people type "Y" and "MM". */
    String normalized(String value) {
        return keyword ? value.strip().toLowerCase(Locale.ROOT) : value;
    }

    @Nullable
    Refusal faultIn(String element, String value) {
        try {
            type.validate(value, new ValidationState(), new ValidatedInfo());
            return null;
        } catch (InvalidDatatypeValueException e) {
            if ("Version".equals(type.getName()) && LATER_VERSION.matcher(value).matches()) {
                return new Refusal(
                        ErrorCode.UNSUPPORTED_VERSION,
                        "<%s> has version %s, but this Gemba reads version 1. Use a newer Gemba."
                                .formatted(element, Refusal.quote(value)));
            }
            return new Refusal(
                    ErrorCode.INVALID_VALUE,
                    "'%s' of <%s> is %s. It must be %s.%s"
                            .formatted(name(), element, Refusal.quote(value), documentation(), hint(value)));
        }
    }

    private String documentation() {
        var annotation = (XSAnnotation) type.getAnnotations().item(0);
        return annotation.getAnnotationString().replaceAll("<[^>]*>", "").strip();
    }

    private String hint(String value) {
        if (keyword) {
            return "";
        }
        if (COMMAS_BETWEEN.matcher(value).matches()) {
            return " Separate numbers with spaces, not commas.";
        }
        if (COMMA_IN_NUMBER.matcher(value).find()) {
            return " Write a decimal point, not a decimal comma: 1.5, not 1,5.";
        }
        if (NOT_FINITE.matcher(value).find()) {
            return " NaN and infinities are refused: numbers must be finite.";
        }
        return HUGE.matcher(value).find() ? " Numbers must lie between -1E20 and 1E20." : "";
    }
}
