package gemba.internal.schemas;

import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import javax.xml.validation.Schema;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.apache.xerces.jaxp.validation.XSGrammarPoolContainer;
import org.apache.xerces.xni.grammars.XMLGrammarDescription;
import org.apache.xerces.xni.grammars.XSGrammar;
import org.apache.xerces.xs.XSAttributeUse;
import org.apache.xerces.xs.XSComplexTypeDefinition;
import org.apache.xerces.xs.XSConstants;
import org.apache.xerces.xs.XSElementDeclaration;
import org.apache.xerces.xs.XSModelGroup;
import org.apache.xerces.xs.XSParticle;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** An XSD, and the elements and attributes that it declares. Errors are worded from it, so they follow its changes. */
public final class Vocabulary {
    /** What one element may have. The document itself is a shape, whose children are the possible roots. */
    record Shape(String name, String type, Map<String, AttributeRule> attributes, Map<String, Shape> children) {}

    private static final Map<String, Vocabulary> LOADED = new HashMap<>();

    /** A group holds groups, so a shape may be met again while it is being made. */
    private final Map<String, Shape> shapes = new HashMap<>();

    final Schema schema;
    final Shape document = new Shape("", "", Map.of(), new TreeMap<>());

    private Vocabulary(String file) {
        URL xsd = Objects.requireNonNull(Vocabulary.class.getResource("/gemba/xsd/" + file), file);
        try {
            schema = new XMLSchemaFactory().newSchema(xsd);
        } catch (SAXException e) {
            throw new IllegalStateException("The built-in " + file + " is broken", e);
        }
        var grammars = ((XSGrammarPoolContainer) schema)
                .getGrammarPool()
                .retrieveInitialGrammarSet(XMLGrammarDescription.XML_SCHEMA);
        var roots = ((XSGrammar) grammars[0]).toXSModel().getComponents(XSConstants.ELEMENT_DECLARATION);
        for (int i = 0; i < roots.getLength(); i++) {
            addChild(document, (XSElementDeclaration) roots.item(i));
        }
    }

    public static Vocabulary ofScenes() {
        return load("scene.xsd");
    }

    public static Vocabulary ofMessages() {
        return load("messages.xsd");
    }

    private static synchronized Vocabulary load(String file) {
        return LOADED.computeIfAbsent(file, Vocabulary::new);
    }

    public Set<String> rootNames() {
        return Set.copyOf(document.children().keySet());
    }

    private void addChild(Shape parent, XSElementDeclaration element) {
        var type = (XSComplexTypeDefinition) element.getTypeDefinition();
        Shape known = shapes.get(element.getName() + " " + type.getName());
        if (known != null) {
            parent.children().put(known.name(), known);
            return;
        }
        Shape shape = new Shape(
                element.getName(), Objects.requireNonNullElse(type.getName(), ""), new HashMap<>(), new TreeMap<>());
        shapes.put(element.getName() + " " + type.getName(), shape);
        for (Object use : type.getAttributeUses()) {
            var rule = new AttributeRule((XSAttributeUse) use);
            shape.attributes().put(rule.name(), rule);
        }
        addChildren(shape, type.getParticle());
        parent.children().put(shape.name(), shape);
    }

    private void addChildren(Shape parent, @Nullable XSParticle particle) {
        if (particle == null) {
            return;
        }
        if (particle.getTerm() instanceof XSElementDeclaration element) {
            addChild(parent, element);
        } else if (particle.getTerm() instanceof XSModelGroup group) {
            for (Object member : group.getParticles()) {
                addChildren(parent, (XSParticle) member);
            }
        }
    }
}
