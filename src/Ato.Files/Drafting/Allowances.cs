using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Reads the columns of scrap and yield, which raise what is used of a part.</summary>
internal sealed class Allowances(FieldReader reader, Remarks remarks)
{
    private readonly Dictionary<(SheetTable Table, string Key), Func<double, double>> scales = [];

    /// <summary>Returns (1 + scrap) / yield, or null if the row gives neither.</summary>
    public double? FactorOf(TableRow row)
    {
        double? scrap = Fraction(row, "scrap") ?? Fraction(row, "overage");
        double? yield = Fraction(row, "yield");
        return scrap is null && yield is null ? null : (1 + (scrap ?? 0)) / (yield ?? 1);
    }

    private double? Fraction(TableRow row, string key)
    {
        if (row.At(key) is not { Cell: { } cell } field || reader.Plain(field, "/parts") is not { } value || value == 0)
        {
            return null;
        }

        if (key == "overage" && !reader.IsPercent(field))
        {
            remarks.Alert(field.Place, "An overage in pieces is for a whole batch, and is ignored. Give it as a percentage.", topic: key);
            return null;
        }

        double fraction = cell.ShowsPercent ? value : ScaleOf(row.Table, key, field)(value);
        if (fraction < 0 || fraction > 1)
        {
            remarks.Problem("/parts", field.Place, $"The {key} must be from 0 to 100%, but is {Words.Percent(fraction)}.");
            return null;
        }

        string effect = key == "yield" ? "divided by its yield" : "raised by its scrap";
        remarks.Convert(field.Place, $"Each count is {effect}, here {Words.Percent(fraction)}.", topic: $"allowance {key}");
        return fraction;
    }

    /// <summary>How a column's numbers give fractions. Where the header does not say, their size does, and the user is told.</summary>
    private Func<double, double> ScaleOf(SheetTable table, string key, Field field)
    {
        if (scales.TryGetValue((table, key), out var scale))
        {
            return scale;
        }

        double[] values = [.. table.Rows.Select(row => row.At(field.Column)?.Value ?? 0).Where(value => value > 0).DefaultIfEmpty()];
        bool isLabelled = reader.UnitOf(field.Label).IsPercent;
        bool looksLikeFractions = key == "yield" ? values.Max() <= 1 : values.Max() < 1;
        bool isCalledFactor = key == "scrap" && field.Label.Contains("factor", StringComparison.OrdinalIgnoreCase);
        bool isFactor = isCalledFactor && values.Min() >= 1 && values.Max() < 2;
        scale = isLabelled switch
        {
            false when isFactor => value => value - 1,
            false when looksLikeFractions => value => value,
            _ => value => value / 100,
        };
        if (!isLabelled || looksLikeFractions)
        {
            string warning = $"{Words.Exact(values.Max())} is read as a {key} of {Words.Percent(scale(values.Max()))}. "
                + "If that is wrong, write the values with a percent sign.";
            remarks.Alert(field.Place, warning);
        }

        scales[(table, key)] = scale;
        return scale;
    }
}
