/**
 * What a renderer needs, whatever its format. Every renderer of Unflat is written with this alone.
 *
 * <ul>
 *   <li>{@link BlockWriter} walks a document, and calls one method for each kind of block.
 *   <li>{@link Header}, {@link Grid} and {@link ColumnWidths} lay a nested table out in columns.
 *   <li>{@link Bullet} turns a row or an outline into an indented list, and {@link OutlineTree}
 *       gives an outline's branches.
 *   <li>{@link DrawnPart} chooses what to draw of a large diagram.
 *   <li>{@link Remarks} words what was left out, so that no format hides a cut.
 *   <li>{@link Printable}, {@link DisplayWidth} and {@link LineWriter} make text safe to show,
 *       measure it and write it.
 * </ul>
 */
@NullMarked
package io.github.unflat.render.kit;

import org.jspecify.annotations.NullMarked;
