package gemba.internal.tables.sheet;

import gemba.internal.schemas.Refusal;
import gemba.internal.world.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** The row that a table is at. It is valid only during the call that gets it. */
public final class Row {
    private static final double LARGEST = 1e20;

    /** The text of the last banner above it, such as a simulator writes before each replication. */
    public String banner = "";

    private final Table table;
    private List<String> cells = List.of();
    private long line;
    private boolean date;

    Row(Table table) {
        this.table = table;
    }

    void set(long newLine, List<String> newCells) {
        line = newLine;
        cells = newCells;
    }

    public long line() {
        return line;
    }

    /** Empty where the table or the row lacks the column. */
    public String text(Column column) {
        String cell = cell(column);
        return !cell.isEmpty() && cell.charAt(0) == Rows.EXACT ? cell.substring(1) : cell;
    }

    /** {@code otherwise} stands for an empty cell. NaN makes that an error. */
    public double number(Column column, double otherwise) throws BadInputException {
        String cell = cell(column);
        return cell.isEmpty() && !Double.isNaN(otherwise)
                ? otherwise
                : checked(parse(cell, column), column, "a number");
    }

    /** One number, or three with spaces between them. Empty for an empty cell. */
    public List<Double> numbers(Column column) throws BadInputException {
        List<Double> numbers = new ArrayList<>();
        String cell = cell(column);
        String[] words = cell.indexOf(' ') < 0 ? new String[] {cell} : cell.split(" +", -1);
        for (String word : cell.isEmpty() ? new String[0] : words.length == 3 ? words : new String[] {cell}) {
            numbers.add(checked(parse(word, column), column, "one number or three"));
        }
        return numbers;
    }

    /** A plain number is multiplied by the unit. */
    public double seconds(Column column, double unit) throws BadInputException {
        String cell = cell(column);
        double seconds = cell.indexOf(':') < 0 ? parse(cell, column) * unit : Double.NaN;
        date = false;
        if (Double.isNaN(seconds)) {
            seconds = table.times.parse(cell, () -> describe(column));
            date = table.times.wasDate;
        }
        return checked(seconds, column, "a time, such as 90.5, 1:30.5 or 2025-03-01 08:00:00") + 0.0;
    }

    /** Whether the last call of {@link #seconds} read a date. */
    public boolean wasDate() {
        return date;
    }

    /** Fails where cells have slipped out of their columns, or an open quote has swallowed other rows. */
    public void checkShape() throws BadInputException {
        int headings = table.header.cells.size();
        char separator = table.rows.separator();
        for (int i = headings; separator == ',' && i < cells.size(); i++) {
            if (!cells.get(i).isBlank()) {
                throw fault("This row has " + cells.size() + " cells, and the header " + headings
                        + ". Put a text or a number that has a comma in quotes, or save with semicolons.");
            }
        }
        for (int i = 0; separator != 0 && i < cells.size(); i++) {
            int lineBreak = Math.max(cells.get(i).indexOf('\n'), cells.get(i).indexOf('\r'));
            if (lineBreak >= 0
                    && cells.get(i)
                                    .chars()
                                    .skip(lineBreak)
                                    .filter(c -> c == separator)
                                    .count()
                            >= Math.max(2, headings - 1)) {
                throw fault("A quote is left open in this row, so it runs on into the next ones.");
            }
        }
    }

    public BadInputException fault(String problem) {
        return new BadInputException(located(problem));
    }

    public String located(String problem) {
        return table.where(line) + ": " + problem;
    }

    /** Begins a sentence about a cell. */
    public String describe(Column column) {
        int position = table.position(column);
        StringBuilder letters = new StringBuilder();
        for (int rest = position + 1; rest > 0; rest = (rest - 1) / 26) {
            letters.insert(0, (char) ('A' + (rest - 1) % 26));
        }
        return located(Refusal.quote(text(column)) + " in cell " + letters + line + ", column "
                + Refusal.quote(table.heading(column)) + ",");
    }

    private double parse(String cell, Column column) {
        return table.numbers.parse(cell, () -> describe(column));
    }

    private double checked(double value, Column column, String what) throws BadInputException {
        if (!(Math.abs(value) <= LARGEST)) {
            throw cell(column).isEmpty()
                    ? fault("The column " + Refusal.quote(table.heading(column)) + " is empty in this row. It must be "
                            + what + ".")
                    : new BadInputException(
                            describe(column) + " must be " + what + (Double.isNaN(value) ? "." : " within 1E20."));
        }
        return value;
    }

    private String cell(Column column) {
        int position = table.position(column);
        return position < 0 || position >= cells.size() ? "" : Table.clean(cells.get(position));
    }
}
