/** Views: what turns rows into a document, and how a document gets to a format. */
@NullMarked
package io.github.unflat.view;

import org.jspecify.annotations.NullMarked;
