package org.serai.transfer;

/** Something that a transfer left in the home or a store, by absolute path. */
public record Product(String path) {
  public static final FactType<Product> AIP = new FactType<>("aip", Product.class);
  public static final FactType<Product> DIP = new FactType<>("dip", Product.class);
  public static final FactType<Product> ARCHIVESSPACE =
      new FactType<>("archivesspace", Product.class);
  public static final FactType<Product> REPORT = new FactType<>("report", Product.class);
}
