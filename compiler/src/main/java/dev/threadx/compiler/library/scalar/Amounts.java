package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads sums of money as people write them. */
@Pure(slow = true)
public final class Amounts {
  private static final int LONGEST = 64;

  /** A sign such as $, US$ or R$; or a code or word such as EUR or kr. */
  private static final String CURRENCY = "(?:[A-Z]{0,3}\\p{Sc}|[A-Z]{3}|kr\\.?|zł|Kč|Ft)";

  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?<before>[-+(]? ?"
              + CURRENCY
              + "? ?[-+(]?) ?(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?)(?<after> ?[-)]? ?"
              + CURRENCY
              + "? ?\\)?)");

  /** Groups of three; or of two and then three, as in India. */
  private static final Pattern WHOLE =
      Pattern.compile("\\d*|[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*|[1-9]\\d?(,\\d\\d)+,\\d{3}");

  private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  /** Where these are written alone before the digits, a point starts the fraction. */
  private static final Pattern WITH_POINT =
      Pattern.compile("(?<![A-Z])(US)?[$£¥₹]|USD|GBP|JPY|INR");

  private Amounts() {}

  public static @Nullable Object amount(@Nullable Object value) {
    if (value == null || value instanceof Number) {
      return Scalars.toDecimal(value);
    }
    String text = Strings.text(value, 0);
    Matcher parts =
        AMOUNT.matcher(
            text.length() > LONGEST
                ? ""
                : text.replaceAll("\\h+", " ")
                    .replace('\u2212', '-')
                    .replace('\u2019', '\'')
                    .strip());
    Budget.current().steps(LONGEST);
    if (!parts.matches()) {
      throw malformed(value);
    }
    String signs = (parts.group("before") + parts.group("after")).replaceAll("[^-+()]", "");
    String digits = parts.group("digits");
    int mark = decimalMark(digits, parts.group("before"), value);
    String whole = mark < 0 ? digits : digits.substring(0, mark);
    String fraction = mark < 0 ? "" : digits.substring(mark + 1);
    if (!signs.matches("|-|\\+|\\(\\)")
        || !WHOLE.matcher(whole).matches()
        || !fraction.matches("\\d*")) {
      throw malformed(value);
    }
    BigDecimal size =
        new BigDecimal(new BigInteger(whole.replaceAll("\\D", "") + fraction), fraction.length());
    return signs.isEmpty() || signs.equals("+") ? size : size.negate();
  }

  /** Where the fraction starts, or -1 if there is none. */
  private static int decimalMark(String digits, String before, Object value) {
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    if (!EITHER.matcher(digits).matches()) {
      return last >= 0 && digits.indexOf(digits.charAt(last)) == last ? last : -1;
    }
    if (!WITH_POINT.matcher(before).find()) {
      throw Fault.operand(
          0,
          value,
          "which may be a fraction or thousands; replaceAll can take the thousands' mark out");
    }
    return digits.charAt(last) == '.' ? last : -1;
  }

  private static Fault malformed(Object value) {
    return Fault.operand(0, value, "but an amount such as $1,200.50 or 1.200,50 € is needed");
  }
}
