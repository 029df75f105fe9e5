package dev.romstack.report.internal;

import dev.romstack.api.report.Picture;
import java.util.Base64;
import java.util.List;

/** Draws pictures in a grid, each above its own colour bar. A caption that they share is given once. */
final class Gallery {
    private final Markup page;

    Gallery(Markup page) {
        this.page = page;
    }

    void write(List<Picture> pictures) {
        if (pictures.isEmpty()) {
            return;
        }
        boolean shared = pictures.stream().map(Picture::caption).distinct().count() == 1;
        boolean broad = pictures.stream().anyMatch(picture -> picture.width() > 1.4 * height(picture));
        page.open("figure").element("h2", "Fields on the mesh");
        page.open("div", "class", broad ? "gallery broad" : "gallery");
        for (Picture picture : pictures) {
            page.open("div").element("h3", picture.title());
            image(picture);
            if (!shared && !picture.caption().isEmpty()) {
                page.element("p", picture.caption());
            }
            page.close("div");
        }
        String caption = (shared ? pictures.get(0).caption() : "") + " Grey lies outside the mesh.";
        page.close("div").element("figcaption", caption.strip()).close("figure");
    }

    private void image(Picture picture) {
        ColourScale scale = ColourScale.of(picture.values());
        byte[] png = Png.encode(picture.width(), scale.indices(picture.values()), ColourScale.palette());
        String source = "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
        page.open("img", "src", source, "alt", picture.title());
        String limit = Numerals.rounded(scale.limit(), 3);
        page.open("div", "class", "colour-bar");
        if (scale.limit() > 0) {
            page.element("span", (scale.clipped() ? "≤ −" : "−") + limit).element("span", "0");
            page.element("span", (scale.clipped() ? "≥ " : "") + limit);
        } else {
            page.element("span", "").element("span", "all 0");
        }
        page.close("div");
    }

    private static int height(Picture picture) {
        return picture.values().length / picture.width();
    }
}
