package gemba.internal.schemas;

import gemba.internal.schemas.Vocabulary.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import javax.xml.validation.ValidatorHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Stands between the parser and the validator. It drops what Gemba ignores (namespaces, {@code x-} attributes), and
 * puts the validator's verdicts into plain words.
 */
final class Screen extends DefaultHandler {
    private static final int DEEPEST = 64;

    private final Shape document;
    private final ValidatorHandler validator;
    private final IntConsumer elementLines;
    private final Deque<Shape> open = new ArrayDeque<>();
    private final AttributesImpl kept = new AttributesImpl();
    private Locator locator = new LocatorImpl();

    Screen(Shape document, ValidatorHandler validator, IntConsumer elementLines) {
        this.document = document;
        this.validator = validator;
        this.elementLines = elementLines;
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startDocument() throws SAXException {
        open.clear();
        open.push(document);
        validator.startDocument();
    }

    @Override
    public void endDocument() throws SAXException {
        validator.endDocument();
    }

    @Override
    public void startElement(String uri, String local, String qualified, Attributes given) throws SAXException {
        String name = qualified.substring(qualified.indexOf(':') + 1);
        Shape shape = open.element().children().get(name);
        if (shape == null) {
            throw located(unknownElement(name, open.element()));
        }
        if (open.size() > DEEPEST) {
            throw located(new Refusal(ErrorCode.TOO_DEEP, "Elements may nest at most " + DEEPEST + " deep."));
        }
        open.push(shape);
        elementLines.accept(locator.getLineNumber());
        keep(shape, given);
        try {
            validator.startElement("", name, name, kept);
        } catch (SAXParseException e) {
            Refusal fault = faultInAttributes(shape);
            throw fault == null ? e : located(fault);
        }
    }

    @Override
    public void endElement(String uri, String local, String qualified) throws SAXException {
        String name = open.pop().name();
        validator.endElement("", name, name);
    }

    @Override
    public void characters(char[] characters, int start, int length) throws SAXException {
        // Editors and word processors indent with no-break spaces.
        String text = new String(characters, start, length).replace('\u00a0', ' ');
        if (!text.isBlank()) {
            int linesAfter =
                    (int) text.stripLeading().chars().filter(c -> c == '\n').count();
            var stray = new Refusal(
                    ErrorCode.MALFORMED_XML,
                    "<%s> holds the text %s. Values go in attributes, and remarks between <!-- and -->."
                            .formatted(open.element().name(), Refusal.quote(text.strip())));
            throw new SAXParseException(stray.reason(), null, null, locator.getLineNumber() - linesAfter, 0, stray);
        }
    }

    @Override
    public void error(SAXParseException e) throws SAXException {
        throw e;
    }

    private void keep(Shape shape, Attributes given) {
        kept.clear();
        for (int i = 0; i < given.getLength(); i++) {
            String name = given.getQName(i);
            AttributeRule rule = shape.attributes().get(name);
            if (rule != null) {
                kept.addAttribute("", name, name, "CDATA", rule.normalized(given.getValue(i)));
            } else if (!isIgnored(name)) {
                kept.addAttribute("", name, name, "CDATA", "");
            }
        }
    }

    private static boolean isIgnored(String name) {
        return name.startsWith("x-") || name.equals("xmlns") || name.startsWith("xmlns:") || name.startsWith("xsi:");
    }

    private @Nullable Refusal faultInAttributes(Shape shape) {
        Refusal first = null;
        for (int i = 0; i < kept.getLength(); i++) {
            AttributeRule rule = shape.attributes().get(kept.getQName(i));
            Refusal fault = rule == null
                    ? unknownAttribute(kept.getQName(i), shape)
                    : rule.faultIn(shape.name(), kept.getValue(i));
            // A newer version explains every other fault.
            if (fault != null && (first == null || fault.code() == ErrorCode.UNSUPPORTED_VERSION)) {
                first = fault;
            }
        }
        for (AttributeRule rule : shape.attributes().values()) {
            if (first == null && rule.required() && kept.getIndex(rule.name()) < 0) {
                first = new Refusal(
                        ErrorCode.MISSING_ATTRIBUTE,
                        "<%s> needs the attribute '%s'.".formatted(shape.name(), rule.name()));
            }
        }
        return first;
    }

    private static Refusal unknownAttribute(String name, Shape shape) {
        var known = new TreeSet<>(shape.attributes().keySet());
        String advice = Spelling.suggestion(name, known);
        if (advice.isEmpty()) {
            advice = " It takes " + String.join(", ", known) + ", and your own that begin with 'x-'.";
        }
        return new Refusal(
                ErrorCode.UNKNOWN_ATTRIBUTE,
                "<%s> has no attribute %s.%s".formatted(shape.name(), Refusal.quote(name), advice));
    }

    private static Refusal unknownElement(String name, Shape parent) {
        var known = parent.children().keySet();
        String advice = Spelling.suggestion(name, known);
        if (advice.isEmpty() && !known.isEmpty()) {
            advice = " Expected <" + String.join(">, <", known) + ">.";
        }
        String fault = parent.name().isEmpty() ? "Unknown element " : "<" + parent.name() + "> cannot hold ";
        if (known.isEmpty() || parent.name().equals("model")) {
            advice = " Is the '/' missing at its end?";
        }
        return new Refusal(ErrorCode.UNKNOWN_MESSAGE, fault + Refusal.quote(name) + "." + advice);
    }

    private SAXParseException located(Refusal refusal) {
        return new SAXParseException(refusal.reason(), locator, refusal);
    }
}
