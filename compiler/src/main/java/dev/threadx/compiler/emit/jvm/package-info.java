/** Classes, methods and instructions. */
@NullMarked
package dev.threadx.compiler.emit.jvm;

import org.jspecify.annotations.NullMarked;
