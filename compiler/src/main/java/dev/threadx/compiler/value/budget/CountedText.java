package dev.threadx.compiler.value.budget;

/** Text that pays for each read, for a matcher whose work cannot be known beforehand. */
public final class CountedText implements CharSequence {
  private final CharSequence text;
  private final Budget budget;
  private final int weight;
  private int owed;

  /** A read costs as much as looking at {@code weight} characters. */
  public CountedText(CharSequence text, Budget budget, int weight) {
    this.text = text;
    this.budget = budget;
    this.weight = weight;
  }

  @Override
  public char charAt(int index) {
    owed += weight;
    if (owed >= Budget.CHARS_IN_A_STEP) {
      budget.scan(owed);
      owed %= Budget.CHARS_IN_A_STEP;
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
