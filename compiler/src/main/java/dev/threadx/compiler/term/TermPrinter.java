package dev.threadx.compiler.term;

import dev.threadx.compiler.library.contract.Prepared;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.key.Members;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Prints terms for {@code explain()}. */
public final class TermPrinter {
  private final Map<Variable, String> names = new HashMap<>();

  private TermPrinter() {}

  public static String print(Term term) {
    return new TermPrinter().text(term, "");
  }

  private String text(Term term, String indent) {
    if (term instanceof Constant constant) {
      if (constant.equals(Terms.NOTHING)) {
        return "nothing";
      }
      Object value = constant.value();
      return value instanceof Marker
              || value instanceof Keys
              || value instanceof Members
              || (value != null && Plain.isOpaqueScalar(value.getClass()))
              || value instanceof Prepared
          ? String.valueOf(constant.value())
          : Printer.print(new Node.Const(constant.value()));
    }
    if (term instanceof Variable variable) {
      return names.computeIfAbsent(variable, unused -> "v" + names.size());
    }
    if (term instanceof Apply apply) {
      return apply.operation().label()
          + (apply.operation() instanceof Literal map && map.names() != null ? map.names() : "")
          + list(apply.args(), indent);
    }
    if (term instanceof Lambda lambda) {
      return list(lambda.parameters(), indent) + " -> " + text(lambda.body(), indent);
    }
    if (term instanceof Block block) {
      return block(block, indent);
    }
    return term instanceof Loop loop
        ? loop(loop, indent)
        : term instanceof Term.Here ? "here" : "?";
  }

  private String block(Block block, String indent) {
    String inner = indent + "  ";
    StringJoiner lines = lines("", indent);
    for (Statement statement : block.statements()) {
      if (statement instanceof Bind bind) {
        lines.add(text(bind.variable(), inner) + " = " + text(bind.value(), inner));
      } else if (statement instanceof Leave leave) {
        lines.add("if " + text(leave.condition(), inner) + " give " + text(leave.value(), inner));
      }
    }
    return lines.add(text(block.result(), inner)).toString();
  }

  private String loop(Loop loop, String indent) {
    String inner = indent + "  ";
    Fold fold = loop.fold();
    String kind = fold != null || !loop.locates() ? "loop over " : "lazily over ";
    StringJoiner lines = lines(kind + text(loop.source(), indent) + " ", indent);
    for (Stage stage : loop.stages()) {
      boolean bare = stage.argument().equals(Terms.NULL);
      lines.add(stage.kind().text() + (bare ? "" : " " + text(stage.argument(), inner)));
    }
    if (fold != null && !fold.branches().isEmpty()) {
      fold.branches()
          .forEach(
              branch -> lines.add(loop(branch, inner).replaceFirst("loop over null", "branch")));
    } else if (fold != null) {
      String start = fold.name() + " from " + text(fold.start(), inner);
      lines.add(start + " by " + text(fold.step(), inner));
      lines.add("finish " + text(fold.finish(), inner));
    }
    return lines.toString();
  }

  private String list(List<? extends Term> terms, String indent) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    terms.forEach(term -> text.add(text(term, indent)));
    return text.toString();
  }

  private static StringJoiner lines(String head, String indent) {
    return new StringJoiner("\n  " + indent, head + "{\n  " + indent, "\n" + indent + "}");
  }
}
