using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Turns the units that products sold into their shares of the demand.</summary>
/// <param name="family">The family's settings, with its demand and its season's length.</param>
internal sealed class UnitsSold(FamilyDraft family, FieldReader reader, Remarks remarks)
{
    private Field? first;
    private double total;

    /// <summary>Returns null for a row with no units sold, or if they cannot be converted.</summary>
    public double? ShareOf(TableRow row, string path)
    {
        if (row.At("unitsSold") is not { Cell: not null } field || reader.Number(field, $"{path}/unitsSold") is not { } units)
        {
            return null;
        }

        if ((field.Cell.Currency ?? reader.UnitOf(field.Label).Currency) is { } currency)
        {
            remarks.Problem(path, field.Place, $"These sales are in {currency}. Give the units sold, or a share.");
            return null;
        }

        first ??= field;
        if (reader.UnitOf(field.Label).Period == "season")
        {
            if (family.SeasonLength is not > 0)
            {
                remarks.Problem(path, field.Place, "Units sold in a season need the setting seasonLength, to give those in one time unit.");
                return null;
            }

            units /= family.SeasonLength.Value;
        }

        total += units;

        // A missing demand is reported by itself, and the shares then stand at a harmless size.
        return family.Demand > 0 ? units / family.Demand : 1.0 / (2 * Limits.Products);
    }

    public void Report()
    {
        if (first is null || family.Demand is not (> 0 and var demand))
        {
            return;
        }

        bool hasPeriod = reader.UnitOf(first.Label).Period is not null;
        const string Advice = "If they are for another time, say so in the header, "
            + "as in \"units sold per year\" or \"units sold per season\".";
        if (total >= demand)
        {
            string detail = $"The units sold come to {Words.Number(total)} in one time unit, but the demand is {Words.Number(demand)}. "
                + $"The demand must be higher, since it counts the customers who buy nothing. {Advice}";
            remarks.Problem("/products", first.Place, detail);
        }
        else if (!hasPeriod)
        {
            string unit = family.TimeUnit ?? "time unit";
            remarks.Alert(first.Place, $"The units sold are taken to be for one {unit}, as the demand is. {Advice}");
        }

        remarks.Convert(first.Place, $"Each product's share is its units sold divided by the demand of {Words.Number(demand)}.");
    }
}
