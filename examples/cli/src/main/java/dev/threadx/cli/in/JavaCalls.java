package dev.threadx.cli.in;

import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds calls of Java code that may look at the numbers in a list or a map. Such code expects a
 * {@code Double} there, and not a number with its spelling.
 */
final class JavaCalls {
  /** The methods of the JDK's lists and maps that compare elements, or hand them on. */
  private static final Set<String> COMPARING =
      Set.of(
          "contains",
          "containsAll",
          "containsValue",
          "indexOf",
          "lastIndexOf",
          "equals",
          "hashCode",
          "remove",
          "removeAll",
          "retainAll",
          "sort",
          "stream",
          "toArray");

  private final Predicate<String> isText;
  private boolean callsMethods;
  private boolean usesOwnClasses;
  private boolean looks;

  private JavaCalls(Predicate<String> isText) {
    this.isText = isText;
  }

  /** {@code isText} says whether a parameter is a string. */
  static boolean lookInside(Node tree, Predicate<String> isText) {
    JavaCalls calls = new JavaCalls(isText);
    calls.visit(tree);
    // Nothing is known of the methods of an object that the user's own code has made.
    return calls.looks || (calls.callsMethods && calls.usesOwnClasses);
  }

  private void visit(Node node) {
    if (node instanceof Node.Extension call && call.target() instanceof Node.Type owner) {
      visitStatic(owner.type(), call.name());
    } else if (node instanceof Node.Path path) {
      List<Selector> selectors = path.selectors();
      if (path.root() instanceof Node.Type owner) {
        visitStatic(owner.type(), selectors.get(0).name());
        selectors = selectors.subList(1, selectors.size());
      }
      selectors.forEach(this::visitMethod);
    }
    node.children().forEach(this::visit);
  }

  private void visitStatic(Class<?> owner, String name) {
    usesOwnClasses |= owner.getClassLoader() != null;
    // String's methods only print what they are given.
    looks |=
        owner != String.class
            && Stream.of(owner.getMethods())
                .filter(method -> method.getName().equals(name))
                .flatMap(method -> Stream.of(method.getParameterTypes()))
                .map(type -> type.isArray() ? type.getComponentType() : type)
                .anyMatch(
                    type ->
                        type.isAssignableFrom(ArrayList.class)
                            || type.isAssignableFrom(LinkedHashMap.class)
                            || type == Set.class);
  }

  private void visitMethod(Selector selector) {
    looks |= selector.kind() == Selector.Kind.INVOKE;
    if (selector.kind() == Selector.Kind.METHOD) {
      callsMethods |=
          Stream.of(String.class.getMethods())
              .noneMatch(method -> method.getName().equals(selector.name()));
      looks |=
          COMPARING.contains(selector.name())
              && (selector.args().isEmpty() || !isText(selector.args().get(0)));
    }
  }

  private boolean isText(Node node) {
    return (node instanceof Node.Const constant && constant.value() instanceof String)
        || (node instanceof Node.Param parameter && isText.test(parameter.name()));
  }
}
