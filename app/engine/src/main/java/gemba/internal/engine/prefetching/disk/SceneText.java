package gemba.internal.engine.prefetching.disk;

import gemba.internal.protocol.SavedText;
import gemba.internal.world.BadInputException;
import gemba.internal.world.plant.SceneFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Copies a scene's XML while an editor changes some attributes. It knows no element, so all that it is not told to change
 * is carried over. Comments are dropped, and every element keeps its line.
 */
public final class SceneText extends DefaultHandler {
    /** Looks at each element in turn. */
    public interface Editor {
        /** May change the attributes. Returns false to leave the element out, with all that it holds. */
        boolean edit(String parent, String element, Map<String, String> attributes, int line)
                throws BadInputException, IOException;
    }

    private final Editor editor;
    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>(List.of(""));
    private @Nullable Locator locator;
    private int line = 1, skipped;
    private boolean tagOpen;

    private SceneText(Editor editor) {
        this.editor = editor;
    }

    /** The name is for messages. The result is to be saved as UTF-8. */
    public static String copy(String name, InputStream in, Editor editor) throws BadInputException, IOException {
        StringBuilder saved = new StringBuilder();
        SavedText.read(in, saved::append);
        SceneText copier = new SceneText(editor);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new InputSource(new StringReader(SceneFile.bare(saved))), copier);
        } catch (SAXParseException e) {
            throw new BadInputException(name + ":" + e.getLineNumber() + ": This is not a scene. " + e.getMessage(), e);
        } catch (SAXException | ParserConfigurationException e) {
            if (e.getCause() instanceof IOException failed) {
                throw failed;
            }
            throw e.getCause() instanceof BadInputException bad
                    ? bad
                    : new BadInputException(name + ": " + e.getMessage(), e);
        }
        return copier.out.append('\n').toString();
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void startElement(String uri, String localName, String element, Attributes given) throws SAXException {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < given.getLength(); i++) {
            attributes.put(given.getQName(i), given.getValue(i));
        }
        int at = Objects.requireNonNull(locator).getLineNumber();
        String local = element.substring(element.indexOf(':') + 1);
        try {
            if (skipped > 0 || !editor.edit(open.element(), local, attributes, at)) {
                skipped++;
                return;
            }
        } catch (BadInputException | IOException e) {
            throw new SAXException(e);
        }
        closeTag();
        for (; line < at; line++) {
            out.append('\n');
        }
        out.append('<').append(element);
        attributes.forEach((key, value) -> out.append(attribute(key, value)));
        tagOpen = true;
        open.push(local);
    }

    @Override
    public void endElement(String uri, String localName, String element) {
        if (skipped > 0) {
            skipped--;
            return;
        }
        out.append(tagOpen ? "/>" : "</" + element + ">");
        tagOpen = false;
        open.pop();
    }

    @Override
    public void characters(char[] text, int start, int length) {
        for (int at = start; skipped == 0 && at < start + length; at++) {
            closeTag();
            escape(text[at], "<>&\r", out);
            line += text[at] == '\n' ? 1 : 0;
        }
    }

    private void closeTag() {
        out.append(tagOpen ? ">" : "");
        tagOpen = false;
    }

    /** With the space before it. */
    public static String attribute(String name, String value) {
        StringBuilder text = new StringBuilder(" " + name + "=\"");
        value.chars().forEach(c -> escape((char) c, "<>&\"\t\n\r", text));
        return text.append('"').toString();
    }

    private static void escape(char c, String special, StringBuilder out) {
        if (special.indexOf(c) < 0) {
            out.append(c);
        } else {
            out.append("&#").append((int) c).append(';');
        }
    }
}
