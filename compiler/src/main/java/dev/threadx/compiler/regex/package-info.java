/** Table automata for the common subset of RE2's syntax, which give RE2/J's answers sooner. */
@NullMarked
package dev.threadx.compiler.regex;

import org.jspecify.annotations.NullMarked;
