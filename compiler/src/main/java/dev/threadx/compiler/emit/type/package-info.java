/** What the emitter knows of a value. */
@NullMarked
package dev.threadx.compiler.emit.type;

import org.jspecify.annotations.NullMarked;
