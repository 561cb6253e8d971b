using System.Globalization;

namespace Ato.Planning.Families;

/// <summary>Finds what is legal in a family but probably not meant.</summary>
internal static class FamilyWarnings
{
    public static IEnumerable<string> Of(Family family)
    {
        if (family.Draft is { SeasonStart: { } start, SeasonEnd: null })
        {
            if (family.TimeUnit is null)
            {
                yield return "The family has a seasonStart but no timeUnit, so demand and holding costs are taken to be per day.";
            }

            if (family.SeasonLength == 0)
            {
                yield return $"The season that began on {new SeasonTime(start)} has ended.";
            }
        }

        if (family.Draft.SeasonEnd is { } end)
        {
            if (family.TimeUnit is null)
            {
                yield return "The family has a seasonEnd but no timeUnit, so demand and holding costs are taken to be per day.";
            }

            if (family.SeasonLength == 0)
            {
                yield return $"The season ended on {end.ToString("O", CultureInfo.InvariantCulture)}.";
            }

            var outlasting = family.Draft.Products.Where(p => family.Clock.Remaining(p.MinDuration) > family.SeasonLength);
            string[] cut = [.. outlasting.Select(p => p.Id!)];
            if (cut.Length > 0)
            {
                yield return $"The minDuration of {Words.List(cut)} is cut to what remains of the season.";
            }
        }

        if (family is { Caution: > 0, DemandCv: 0 })
        {
            yield return "The caution has no effect, since the family has no demandCv and so its demand is taken as known.";
        }

        foreach (string warning in OfCustomers(family))
        {
            yield return warning;
        }

        foreach (string warning in BillWarnings.Of(family.Draft).Concat(HoldingRates.Warnings(family.Draft)))
        {
            yield return warning;
        }

        string[] closed = [.. family.Components.Where(c => c.MinOrder > c.MaxPurchase && c.MaxPurchase > 0).Select(c => c.Id)];
        if (closed.Length > 0)
        {
            yield return $"The minOrder of {Words.List(closed)} is above its maxPurchase, so none can be bought.";
        }
    }

    private static IEnumerable<string> OfCustomers(Family family)
    {
        var products = family.Draft.Products;
        if (family.Logit is not null)
        {
            string[] lacking = [.. family.Products.Where(product => product.Segment is null).Select(product => product.Id)];
            if (lacking.Length > 0 && lacking.Length < products.Count)
            {
                yield return $"No segment is given for {Words.List(lacking)}. The products that have none count as one segment.";
            }

            var spellings = family.Products.Select(product => product.Segment).OfType<string>().Distinct();
            foreach (var alike in spellings.GroupBy(segment => segment, StringComparer.OrdinalIgnoreCase).Where(own => own.Count() > 1))
            {
                yield return $"The segments {Words.List(alike.Select(Words.Quote))} differ only in capitals, and count as separate ones.";
            }

            yield break;
        }

        (string Name, bool IsGiven)[] logitOnly =
            [("segment", products.Any(p => p.Segment is not null)), ("pastPrice", products.Any(p => p.PastPrice is not null))];
        foreach (var (name, _) in logitOnly.Where(field => field.IsGiven))
        {
            yield return $"The {name} has no effect, since only logit customers go by it. To use it, set the customers' model to logit.";
        }

        if (family.QualitiesAreInferred && family.Draft.Customers?.Model is null
            && QualityCalibration.Implausible(family.Products, family.Customers).Select(p => p.Id).ToList() is { Count: > 0 } fragile)
        {
            yield return "These shares do not fit customers who all rank products alike, which is the default: "
                + $"1% on its price would cost {Words.List(fragile)} most of {(fragile.Count > 1 ? "their" : "its")} sales. "
                + "The plan may drop products that sell well. For real sales, set the customers' model to logit and give a loyalty. "
                + "To keep these customers, set the model to vertical.";
        }
    }
}
