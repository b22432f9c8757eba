package gemba.internal.tables.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import gemba.internal.protocol.SavedText;
import gemba.internal.world.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A text, as it reads with one separator. */
record CsvRows(Path file, String text, boolean hasQuotes, char separator) implements Rows {
    private static final long MOST_BYTES = 1 << 30;

    /** One reading for each separator that it might have. */
    static List<Rows> of(Path file) throws IOException, BadInputException {
        if (Files.size(file) > MOST_BYTES) {
            throw new BadInputException(file + ": A table may have at most " + (MOST_BYTES >> 20) + " MiB.");
        }
        StringBuilder saved = new StringBuilder((int) Files.size(file));
        try (InputStream in = Files.newInputStream(file)) {
            SavedText.read(in, saved::append);
        }
        String text = saved.substring(!saved.isEmpty() && saved.charAt(0) == '\uFEFF' ? 1 : 0);
        boolean hasQuotes = text.indexOf('"') >= 0;
        return Stream.of('\t', ';', ',', '|')
                .<Rows>map(separator -> new CsvRows(file, text, hasQuotes, separator))
                .toList();
    }

    @Override
    public void forEach(Visitor visitor) throws BadInputException {
        long line = 0;
        // The reader cannot do both: skip spaces before quotes, and take text after them.
        boolean spaced = separator != '\t' && hasQuotes && text.contains(separator + " \"");
        var reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!spaced)
                .trimWhitespacesAroundQuotes(spaced);
        try (var records = reader.ofCsvRecord(new StringReader(text))) {
            for (CsvRecord row : records) {
                line = row.getStartingLineNumber();
                if (!visitor.visit(line, row.getFields())) {
                    return;
                }
            }
        } catch (CsvParseException | IOException e) {
            throw new BadInputException(
                    file + ":" + (line + 1) + ": A row from here on cannot be read. Is a quote left open?", e);
        }
    }

    @Override
    public String name() {
        return "";
    }
}
