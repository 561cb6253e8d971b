using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Drafts the promotions. A sheet may give a discount in place of a price, and the last day in place of the day after.</summary>
internal sealed class PromotionRows(FamilyDraft family, Items items, FieldReader reader, Remarks remarks, Places places)
{
    /// <summary>A price that was rounded for the shelf may differ from its discount by this fraction of the usual price.</summary>
    private const double Rounding = 0.01;

    private static readonly NumberField<PromotionDraft>[] Price =
        [new("price", promotion => promotion.Price, (promotion, price) => promotion with { Price = price })];

    private readonly SoldProducts products = new(items, reader, remarks);
    private readonly ILookup<string?, double?> usualPrices = family.Products.ToLookup(product => product.Id, product => product.Price);

    /// <summary>Returns null if there is none.</summary>
    public List<PromotionDraft>? Read(IEnumerable<TableRow> rows)
    {
        List<PromotionDraft> promotions = [];
        foreach (var row in rows.Where(row => !products.IsForeign(row)))
        {
            string path = $"/promotions/{promotions.Count}";
            places.Add(path, row);
            string? product = products.IdIn(row, $"{path}/product");
            var promotion = new PromotionDraft(product, reader.Time(row.At("from"), $"{path}/from"), Until(row, $"{path}/until"), null);
            promotion = reader.Numbers(promotion, path, Price, row.At);
            promotions.Add(promotion with { Price = Discounted(promotion, row.At("discount"), $"{path}/price") });
        }

        products.WarnOfForeign("promotions");
        return promotions.Count > 0 ? promotions : null;
    }

    private SeasonTime? Until(TableRow row, string path)
    {
        if (row.CellAt("until") is not null || row.At("lastDay") is not { } last)
        {
            return reader.Time(row.At("until"), path);
        }

        var time = reader.Time(last, path);
        if (time?.Date is { } day && day < DateOnly.MaxValue)
        {
            remarks.Convert(last.Place, "A promotion includes its last day, so the usual price is back a day later.", topic: "last day");
            return new SeasonTime(day.AddDays(1));
        }

        if (time is { Date: null })
        {
            string warning = $"The usual price is taken to be back at {time}, so the promotion ends as that time unit begins. "
                + "To confirm that, head the column \"until\".";
            remarks.Alert(last.Place, warning, topic: "last time");
        }

        return time;
    }

    private double? Discounted(PromotionDraft promotion, Field? field, string path)
    {
        if (reader.Number(field, path, key: "discount") is not { } discount || discount == 0)
        {
            return promotion.Price;
        }

        if (!reader.IsPercent(field!) || discount >= 1)
        {
            remarks.Problem(path, field!.Place, "A discount must be a percentage below 100%, such as 10%. Or give the price itself.");
            return null;
        }

        // The rules report a product that is unknown or has no price, and any price will do until then.
        if (usualPrices[promotion.Product].FirstOrDefault() is not { } usual)
        {
            return promotion.Price ?? 1;
        }

        double reduced = usual - (usual * discount);
        if (promotion.Price is not { } price || price == usual)
        {
            remarks.Convert(field!.Place, "Each discount is taken off the product's usual price.", topic: "discount");
            return reduced;
        }

        if (Math.Abs(price - reduced) > Rounding * usual)
        {
            string detail = $"This discount makes the price {Words.Number(reduced)}, but the row gives {Words.Number(price)}. Keep one.";
            remarks.Problem(path, field!.Place, detail);
        }

        return price;
    }
}
