package gemba.internal.importers.las;

import com.github.mreutegg.laszip4j.laszip.LASreadItemCompressed_RGBNIR14_v3;
import com.github.mreutegg.laszip4j.laszip.LASreadPoint;
import java.lang.reflect.Field;

/**
 * Mends a fault of laszip4j 0.20. In point formats 8 and 10, a chunk whose points all have one colour has an empty
 * colour layer, which the library then tries to decode. Nothing public turns that off.
 */
final class EmptyColours {
    private EmptyColours() {}

    /** To be run after each point, since any may have begun a chunk. */
    static Runnable mender(LASreadPoint decoder) {
        try {
            Object[] items = (Object[]) field(decoder, "readers_compressed").get(decoder);
            for (int i = 0; items != null && i < items.length; i++) {
                if (items[i] instanceof LASreadItemCompressed_RGBNIR14_v3 colours) {
                    Field size = field(colours, "num_bytes_RGB"), decodes = field(colours, "changed_RGB");
                    return () -> mend(colours, size, decodes);
                }
            }
        } catch (ReflectiveOperationException e) {
            // Someone has put in another version of the library, which has to do without.
        }
        return () -> {};
    }

    private static void mend(Object colours, Field size, Field decodes) {
        try {
            decodes.setBoolean(colours, size.getInt(colours) != 0);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
