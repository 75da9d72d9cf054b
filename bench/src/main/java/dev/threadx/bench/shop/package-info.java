/** The rows of an invented business: records, beans and maps. */
@NullMarked
package dev.threadx.bench.shop;

import org.jspecify.annotations.NullMarked;
