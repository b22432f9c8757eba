package gemba.internal.importers.cloud;

import gemba.internal.importers.io.Faults;
import gemba.internal.importers.io.TextScanner;
import gemba.internal.world.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** The rows of numbers in an XYZ or PTS file, without its titles, comments and counts. */
final class TextRows implements Closeable {
    private static final int MOST_COLUMNS = 256;
    private static final Pattern NUMBER = Pattern.compile("(?i)[-+]?([.,]?\\d.*|nan|inf)");
    private static final Pattern FIELD = Pattern.compile("[^\\s;|\",]+");
    private static final Pattern BLANKS_SEPARATE = Pattern.compile("[\"\\s]*+([^\\s]*[^\\s,]\\s++){2}[^\\s,].*");

    final double[] values = new double[MOST_COLUMNS];

    /** The lines above the first row. */
    final List<String> titles = new ArrayList<>();

    private final TextScanner in;
    private final IntPredicate separator = this::isSeparator;
    private boolean commaSeparates, decimalComma;
    private int width;
    private long firstLine, declared, countLine, rows;

    TextRows(Path file) throws IOException {
        in = new TextScanner(file);
    }

    int width() {
        return width;
    }

    long firstLine() {
        return firstLine;
    }

    long offset() {
        return in.offset();
    }

    /** Puts the next row in {@link #values}; false at the end of the file. */
    boolean next() throws IOException, BadInputException {
        for (in.skipWhitespace(); in.peek() != TextScanner.END; in.skipWhitespace()) {
            if (width == 0 ? takeFirst() : take()) {
                rows++;
                return true;
            }
        }
        checkCount();
        return false;
    }

    private boolean takeFirst() throws IOException, BadInputException {
        String line = in.restOfLine();
        List<String> fields = FIELD.matcher(line).results().map(r -> r.group()).toList();
        long numbers = fields.stream().filter(NUMBER.asMatchPredicate()).count();
        if (fields.size() == 1 && fields.get(0).matches("\\d{1,18}")) {
            declare(Long.parseLong(fields.get(0)));
            return false;
        } else if (2 * numbers <= fields.size()
                || !NUMBER.matcher(fields.get(0)).matches()
                || isDate(fields.get(0))) {
            if (!fields.isEmpty() && titles.size() < 100) {
                titles.add(line);
            }
            return false;
        }
        String data = line.replaceFirst("\\s(#|//).*", "");
        commaSeparates = !data.contains(";")
                && !data.contains("|")
                && (data.contains("\",\"") || !BLANKS_SEPARATE.matcher(data).matches());
        // Beside a decimal point, or between quotes that commas separate, a comma in a number is not taken for one.
        decimalComma = !commaSeparates && !data.contains(".");
        if (commaSeparates && Pattern.compile("\"-?\\d+,\\d+\"").matcher(data).find()) {
            throw in.error("commas stand both in and between the numbers. Save it with semicolons between them.");
        }
        firstLine = in.line();
        byte[] bytes = (line + "\n").getBytes(StandardCharsets.UTF_8);
        width = readRow(new TextScanner(in.file(), new ByteArrayInputStream(bytes), firstLine, bytes.length));
        if (width < 3) {
            throw in.error("a point needs x, y and z, but this line has " + numbers(width));
        }
        return true;
    }

    private static boolean isDate(String field) {
        return field.matches("\\d+([-/.])\\d+\\1\\d+.*");
    }

    private boolean take() throws IOException, BadInputException {
        if (!in.atNumber() && !titles.isEmpty() && skipsTitle()) {
            return false;
        }
        int found = readRow(in);
        if (found == 1 && values[0] >= 0 && values[0] == Math.rint(values[0]) && countLine > 0) {
            declare((long) values[0]);
        } else if (found != width && found > 0) {
            throw in.error("this line has " + numbers(found) + ", but line " + firstLine + " has " + width
                    + (in.peek() == TextScanner.END ? ". Was the file cut short?" : ""));
        }
        return found == width;
    }

    /** Files that were joined repeat their header. */
    private boolean skipsTitle() throws IOException {
        for (String title : titles) {
            int same = 0;
            while (same < Math.min(title.length(), 500) && in.peek(same) == title.charAt(same)) {
                same++;
            }
            if (same == title.length() && in.peek(same) <= ' ') {
                in.skipLine();
                return true;
            }
        }
        return false;
    }

    private int readRow(TextScanner from) throws IOException, BadInputException {
        int found = 0;
        for (int c = from.peek(); c != '\n' && c != '\r' && c != TextScanner.END; c = from.peek()) {
            if (isSeparator(c)) {
                from.next();
            } else if (c == '#' || c == '%' || (c == '/' && from.peek(1) == '/')) {
                from.skipLine();
            } else if (found == MOST_COLUMNS) {
                throw from.error("a line has more than the limit of " + MOST_COLUMNS + " numbers");
            } else {
                values[found++] = from.reading(decimalComma, separator);
            }
        }
        return found;
    }

    private boolean isSeparator(int c) {
        return c <= ' ' || c == ';' || c == '"' || c == '|' || (c == ',' && commaSeparates);
    }

    private void declare(long count) throws BadInputException {
        if (width > 0) {
            checkCount();
        }
        declared = count;
        countLine = in.line();
        rows = 0;
    }

    private void checkCount() throws BadInputException {
        if (rows < declared) {
            throw Faults.at(in.file(), countLine, Faults.fewerPoints(declared, rows));
        }
    }

    private static String numbers(int count) {
        return count + (count == 1 ? " number" : " numbers");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
