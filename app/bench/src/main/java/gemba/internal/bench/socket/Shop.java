package gemba.internal.bench.socket;

/** The messages of a shop that never stops: each part comes, waits, is carried, is worked on, and goes. */
final class Shop {
    static final int MESSAGES_A_PART = 10;
    private static final int STATIONS = 50, PARTS_IN_SHOP = 2000;

    private long parts;

    static String setUp() {
        StringBuilder xml = new StringBuilder();
        for (int i = 0; i < STATIONS; i++) {
            int x = 12 * (i % 10), y = 12 * (i / 10);
            xml.append("<insert id='m%d' model='machine' position='%d %d 0'/><queue id='q%d' position='%d %d 0'/>"
                    .formatted(i, x, y, i, x - 3, y));
        }
        return xml.toString();
    }

    double time() {
        return parts * 0.5;
    }

    /** One part enters, and those before it each take a step. */
    String next() {
        long now = parts++;
        String time = " time='" + time() + "'/>\n";
        StringBuilder xml =
                new StringBuilder("<insert id='p" + now + "' model='box' position='-9 " + now % 40 + " 0'" + time);
        for (int step = 1; step < MESSAGES_A_PART; step++) {
            long part = now - (long) step * PARTS_IN_SHOP / (MESSAGES_A_PART - 1),
                    station = (part + step / 5) % STATIONS;
            String id = " id='p" + part + "'";
            xml.append(
                            part < 0
                                    ? "<clock"
                                    : switch (step) {
                                        case 1, 5 -> "<move" + id + " place='q" + station + "' speed='1.5'";
                                        case 2, 6 -> "<attach" + id + " to='q" + station + "'";
                                        case 3, 7 -> "<move" + id + " place='m" + station + "' duration='2'";
                                        case 4 ->
                                            "<status id='m" + station + "' value='"
                                                    + (part / STATIONS % 2 == 0 ? "working" : "idle") + "'";
                                        case 8 -> "<move" + id + " to='130 " + part % 40 + " 0' speed='2'";
                                        default -> "<delete" + id;
                                    })
                    .append(time);
        }
        return xml.toString();
    }
}
