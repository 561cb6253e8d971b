using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>Draws a row for each offered product: when it sells, when customers pass it over, and when it is not on sale.</summary>
internal static class TimelineChart
{
    /// <summary>Past this many rows the timeline grows no taller, and names only some of them.</summary>
    private const int MostNamedRows = 60;

    /// <summary>Up to this many products, each has a tall row.</summary>
    private const int MostTallRows = 12;

    public static Chart Of(SeasonView season)
    {
        int rows = season.Offered.Length;
        int rowsPerLabel = (rows + MostNamedRows - 1) / MostNamedRows;
        int height = rows <= MostTallRows ? 30 * rows : 16 * Math.Min(rows, MostNamedRows);
        var chart = new Chart("When each product sells", height).WithAxes(season.Time, null);
        var absences = season.Absences.ToLookup(absence => absence.Product);
        var sales = season.Plan.Phases
            .SelectMany(phase => phase.Shares.Keys.Select(id => (Id: id, When: new Interval(phase.Start, phase.End))))
            .ToLookup(sale => sale.Id, sale => sale.When);
        bool hasJoinedPhases = season.Plan.Phases.Any(phase => phase.SharesAreMeans);
        foreach (var (row, product) in season.Offered.Reverse().Index())
        {
            string id = product.Id;
            var selling = Interval.Join(sales[id]);
            if (hasJoinedPhases)
            {
                // A joined phase lists a product that sells in only a part of it.
                var offSale = absences[id].Select(own => own.When).Append(new Interval(product.SellUntil, season.End));
                selling = [.. selling.SelectMany(sale => sale.Without(offSale))];
            }

            foreach (var unchosen in new Interval(0, product.SellUntil).Without(selling.Concat(absences[id].Select(own => own.When))))
            {
                Bar(row, unchosen, season.ColourOf(id), $"{id}: in stock, but not chosen", "waiting");
            }

            foreach (var absence in absences[id].Where(absence => absence.Waits.Count > 0))
            {
                var waiting = absence.When with { Start = absence.Waits[0].Start };
                var (colour, kind) = absence.IsHeldBack ? (Colours.Dotted, "held") : (Colours.Hatched, "out");
                Bar(row, waiting, colour, absence.InWords(season.Times), kind);
            }

            foreach (var sale in selling)
            {
                Bar(row, sale, season.ColourOf(id), $"{id}: sells {season.Times.During(sale)}", "mark");
            }

            foreach (var quota in season.Quotas[id])
            {
                string tip = $"{id}: sell {Quota.InWords([quota], season.Plan.TimeUnit)} {season.Times.During(quota.When)}";
                double from = season.Time.At(quota.When.Start);
                chart.BarInLane(row, rows, (1, 2), from, season.Time.At(quota.When.End), Colours.Dotted, tip, "quota");
            }

            if (row % rowsPerLabel == 0)
            {
                chart.RowLabel(row, rows, id);
            }

            if (rowsPerLabel == 1)
            {
                chart.RowFigure(row, rows, season.Times.Brief(product.SellUntil));
            }
        }

        if (season.Groups.Length < rows)
        {
            chart.Legend.AddRange(season.Groups.Reverse().Select(group => new LegendEntry(group.Colour, group.Label)));
        }

        if (season.Absences.Any(absence => absence.IsWaiting))
        {
            chart.Legend.Add(new LegendEntry(Colours.HatchedInLegend, season.Plan.HasMeans() ? "out of a part" : "waiting for a part"));
        }

        if (season.Absences.Any(absence => absence.IsHeldBack))
        {
            chart.Legend.Add(new LegendEntry(Colours.DottedInLegend, "held back"));
        }

        if (season.Quotas.Count > 0)
        {
            chart.Legend.Add(new LegendEntry(Colours.HalfDottedInLegend, "sold up to a quota"));
        }

        return chart;

        void Bar(int row, Interval when, string colour, string tip, string kind) =>
            chart.Bar(row, rows, season.Time.At(when.Start), season.Time.At(when.End), colour, tip, kind);
    }
}
