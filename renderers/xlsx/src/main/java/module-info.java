/** Writes a document as an Excel workbook. */
module io.github.unflat.xlsx {
  requires transitive io.github.unflat.core;
  requires com.google.common;
  requires org.apache.commons.compress;
  requires org.apache.poi.ooxml;

  exports io.github.unflat.xlsx;

  provides io.github.unflat.render.Renderer with
      io.github.unflat.xlsx.XlsxRenderer;
}
