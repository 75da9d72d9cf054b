/** What an entry of the library is, and how it tells the compiler about itself. */
@NullMarked
package dev.threadx.compiler.library.contract;

import org.jspecify.annotations.NullMarked;
