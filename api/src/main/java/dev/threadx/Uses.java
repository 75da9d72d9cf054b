package dev.threadx;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * What an expression may use, each in order of first appearance.
 *
 * @param paths the parts of the input, such as {@code x.items[*].price}. {@code [*]} stands for
 *     each element, or for a key that is computed. Anything under a path may be read.
 * @param parameters those that are not bound yet, without the {@code $}
 * @param functions the library's steps and functions, and the application's own
 * @param methods the names of the Java methods that it calls
 */
public record Uses(
    Set<String> paths, Set<String> parameters, Set<String> functions, Set<String> methods) {
  /** Copies the sets. */
  public Uses {
    paths = Collections.unmodifiableSet(new LinkedHashSet<>(paths));
    parameters = Collections.unmodifiableSet(new LinkedHashSet<>(parameters));
    functions = Collections.unmodifiableSet(new LinkedHashSet<>(functions));
    methods = Collections.unmodifiableSet(new LinkedHashSet<>(methods));
  }
}
