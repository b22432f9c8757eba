package gemba.internal.tables.sheet;

import gemba.internal.world.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** A worksheet. Formulas give their saved values, and dates and times become text that has one meaning. */
record XlsxRows(Path file, String name) implements Rows {
    private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|general|e[+-]");
    private static final long MOST_UNPACKED = 2L << 30;

    private enum Kind {
        NUMBER,
        DATE,
        SPAN
    }

    static List<Rows> of(Path file) throws IOException, BadInputException {
        try (ZipFile zip = new ZipFile(file.toFile());
                ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
            if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > MOST_UNPACKED) {
                throw new BadInputException(
                        file + ": Unpacked, a workbook may have at most " + (MOST_UNPACKED >> 30) + " GiB.");
            }
            return book.getSheets()
                    .sorted(Comparator.comparing(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE))
                    .<Rows>map(sheet -> new XlsxRows(file, sheet.getName()))
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw unreadable(file, e);
        }
    }

    @Override
    public void forEach(Visitor visitor) throws BadInputException {
        Map<String, Kind> kinds = new HashMap<>();
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), WITH_FORMATS)) {
            Sheet sheet = book.findSheet(name).orElseThrow();
            try (Stream<Row> rows = sheet.openStream()) {
                for (Iterator<Row> all = rows.iterator(); all.hasNext(); ) {
                    Row row = all.next();
                    List<String> cells = new ArrayList<>(row.getCellCount());
                    row.forEach(cell -> cells.add(cell == null ? "" : textOf(cell, book.isDate1904(), kinds)));
                    if (!visitor.visit(row.getRowNum(), cells)) {
                        return;
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            throw unreadable(file, e);
        }
    }

    @Override
    public char separator() {
        return 0;
    }

    private static String textOf(Cell cell, boolean from1904, Map<String, Kind> kinds) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            String text = cell.getType() == CellType.ERROR
                    ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
                    : cell.getText();
            return text.isEmpty() && cell.getType() == CellType.FORMULA && cell.getRawValue() == null
                    ? "=" + cell.getFormula()
                    : text;
        }
        Integer id = cell.getDataFormatId();
        // ECMA-376 gives these built-in formats to dates, and leaves their spelling to the locale.
        boolean builtInDate = id != null && ((id >= 14 && id <= 17) || id == 22);
        Kind kind = builtInDate
                ? Kind.DATE
                : kinds.computeIfAbsent(Objects.requireNonNullElse(cell.getDataFormatString(), ""), XlsxRows::kindOf);
        long millis = Math.round(number.doubleValue() * 86_400_000);
        if (kind == Kind.NUMBER || millis < 0 || number.doubleValue() > 3e6) {
            return EXACT
                    + (Math.abs(number.scale()) > 30
                            ? number.toString()
                            : number.stripTrailingZeros().toPlainString());
        }
        return kind == Kind.SPAN
                ? String.format(
                        Locale.ROOT,
                        "%d:%02d:%06.3f",
                        millis / 3_600_000,
                        millis / 60_000 % 60,
                        millis % 60_000 / 1000.0)
                : (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                        .atStartOfDay()
                        .plus(Duration.ofMillis(millis))
                        .toString();
    }

    private static Kind kindOf(String format) {
        String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        return codes.matches(".*[dy].*") ? Kind.DATE : codes.matches(".*[hs].*") ? Kind.SPAN : Kind.NUMBER;
    }

    private static BadInputException unreadable(Path file, Exception cause) {
        return new BadInputException(
                file + ": This workbook is damaged, or is no XLSX. Save it again as XLSX or CSV.", cause);
    }
}
