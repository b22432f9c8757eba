package gemba.internal.tables.sheet;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads times: numbers, spans such as {@code 1:00.1}, and dates. */
final class Times {
    private static final Pattern SPAN =
            Pattern.compile("(?:(?:(\\d{1,6}):)?(\\d{1,6}):)?(\\d{1,6}):([0-5]?\\d)([.,]\\d+)?(?: ?([ap])m)?");
    private static final Pattern DATE = Pattern.compile(
            "(\\d{1,4}|[a-z]{3,9})([./ -]) ?(\\d{1,2}|[a-z]{3,9})[,.]?[./ -] ?(\\d{1,4})"
                    + "(?:(?:t|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)([.,]\\d+)?)?(?: ?([ap])m)?(?: ?(?:z|utc|([+-]\\d\\d):?(\\d\\d)?))?)?");
    private static final List<String> MONTHS =
            List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" ", -1));

    /** So that a date's seconds keep their fractions. */
    static final long EPOCH_DAY = LocalDate.of(2020, 1, 1).toEpochDay();

    final Doubt dayFirst, endsInSeconds;

    /** What the last call read. */
    boolean wasDate;

    /** Of the first date that gave one. */
    @Nullable
    ZoneOffset offset;

    private final Matcher span = SPAN.matcher(""), date = DATE.matcher("");

    Times(TableOptions options) {
        dayFirst = new Doubt(
                options.dates() == null ? null : Boolean.valueOf(options.dates() == TableOptions.DateOrder.DMY));
        endsInSeconds = new Doubt(
                options.timeUnit() == null ? null : Boolean.valueOf(UnitNames.TIME.sizeOf(options.timeUnit()) <= 1));
    }

    /** Seconds, or NaN for what is neither a span nor a date. */
    double parse(String cell, Supplier<String> where) {
        String text = Header.plain(cell);
        wasDate = !span.reset(text).matches();
        try {
            return !wasDate ? span(where) : date.reset(text).matches() ? date(where) : Double.NaN;
        } catch (DateTimeException | NumberFormatException e) {
            return Double.NaN;
        }
    }

    private double span(Supplier<String> where) {
        boolean twoParts = span.group(2) == null, sure = !twoParts || span.group(5) != null;
        if (sure) {
            endsInSeconds.see(true);
        }
        boolean seconds = sure
                || (span.group(6) == null
                        && endsInSeconds.guess(
                                () -> where.get()
                                        + " may be minutes and seconds, or hours and minutes. Give the unit of its last part with --time-unit s or --time-unit min."));
        return seconds
                ? 86_400 * number(span.group(1))
                        + 3600 * hour(number(span.group(2)), span.group(6))
                        + 60 * number(span.group(3))
                        + number(span.group(4))
                        + fraction(span.group(5))
                : 3600 * hour(number(span.group(3)), span.group(6)) + 60 * number(span.group(4));
    }

    private double date(Supplier<String> where) {
        String first = date.group(1), second = date.group(3), third = date.group(4);
        int a = monthOrNumber(first),
                b = monthOrNumber(second),
                c = Integer.parseInt(third),
                year = third.length() <= 2 ? 2000 + c : c;
        LocalDate day;
        if (first.length() == 4 && Character.isDigit(first.charAt(0))) {
            day = LocalDate.of(a, b, c);
        } else if (!Character.isDigit(first.charAt(0))) {
            day = LocalDate.of(year, a, b);
        } else if (!Character.isDigit(second.charAt(0)) || date.group(2).equals(".") || a == b) {
            day = LocalDate.of(year, b, a);
        } else if (a > 12 || b > 12) {
            dayFirst.see(a > 12);
            day = LocalDate.of(year, Math.min(a, b), Math.max(a, b));
        } else {
            boolean dmy = dayFirst.guess(() ->
                    where.get() + " may have the day or the month first. Say which with --dates dmy or --dates mdy.");
            day = dmy ? LocalDate.of(year, b, a) : LocalDate.of(year, a, b);
        }
        int shift = 0;
        if (date.group(10) != null) {
            shift = 3600 * Integer.parseInt(date.group(10))
                    + (date.group(10).charAt(0) == '-' ? -60 : 60) * (int) number(date.group(11));
            offset = offset == null ? ZoneOffset.ofTotalSeconds(shift) : offset;
        }
        LocalTime time =
                LocalTime.of((int) hour(number(date.group(5)), date.group(9)), (int) number(date.group(6)), (int)
                        number(date.group(7)));
        return 86_400.0 * (day.toEpochDay() - EPOCH_DAY) + time.toSecondOfDay() - shift + fraction(date.group(8));
    }

    private static int monthOrNumber(String text) {
        return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : MONTHS.indexOf(text.substring(0, 3)) + 1;
    }

    private static double hour(double hour, @Nullable String half) {
        return half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0);
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static double fraction(@Nullable String text) {
        return text == null ? 0 : Double.parseDouble("0." + text.substring(1));
    }
}
