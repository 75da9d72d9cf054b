package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the last so many elements, for the folds that only rearrange them. */
public final class Kept extends Sink {
  private static final long serialVersionUID = 1;

  enum Form {
    LIST,
    REVERSED,
    TRANSPOSED,
    ELEMENT,
    SINGLE
  }

  private final Form form;
  private final long most;

  /** A ring, once it is full. */
  private final ArrayList<@Nullable Object> elements = new ArrayList<>();

  private int oldest;

  Kept(Form form, long most) {
    this.form = form;
    this.most = most;
  }

  public void add(@Nullable Object element, @Nullable Object key) {
    if (elements.size() < most) {
      budget().keep(element);
      elements.add(element);
    } else if (form == Form.SINGLE) {
      throw Fault.of("needs exactly one element, but found a second: " + Phrases.describe(element));
    } else if (most > 0) {
      elements.set(oldest, element);
      oldest = oldest + 1 == most ? 0 : oldest + 1;
    }
  }

  @Override
  public @Nullable Object result() {
    List<@Nullable Object> all = inOrder();
    return switch (form) {
      case LIST -> all;
      case ELEMENT, SINGLE -> all.isEmpty() ? Marker.ABSENT : all.get(0);
      case TRANSPOSED -> transposed(all);
      case REVERSED -> {
        Collections.reverse(all);
        yield all;
      }
    };
  }

  @Override
  public void merge(Sink later) {
    ((Kept) later).inOrder().forEach(element -> add(element, element));
  }

  private List<@Nullable Object> inOrder() {
    Collections.rotate(elements, -oldest);
    oldest = 0;
    return elements;
  }

  private static Object transposed(List<@Nullable Object> rows) {
    List<List<@Nullable Object>> columns = new ArrayList<>();
    Budget budget = Budget.current();
    for (int i = 0; i < rows.size(); i++) {
      List<?> row =
          rows.get(i) instanceof ArrayList<?> plain
              ? paid(plain, budget)
              : Sequences.toList(rows.get(i));
      while (i == 0 && columns.size() < row.size()) {
        budget.cells(8);
        columns.add(new ArrayList<>(budget.isLimited() ? 0 : rows.size()));
      }
      if (row.size() != columns.size()) {
        throw Fault.of(
            "needs rows of one length, but the first has "
                + columns.size()
                + " elements and row "
                + (i + 1)
                + " has "
                + row.size());
      }
      for (int j = 0; j < row.size(); j++) {
        columns.get(j).add(row.get(j));
      }
    }
    return columns;
  }

  private static List<?> paid(List<?> row, Budget budget) {
    budget.cells(row.size());
    return row;
  }
}
