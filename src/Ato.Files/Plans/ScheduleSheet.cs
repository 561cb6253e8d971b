using Ato.Files.Basics;
using Ato.Files.Tables;

namespace Ato.Files.Plans;

/// <summary>The whole schedule as one sheet, with a row for each figure of assembly, a product or a part.</summary>
internal static class ScheduleSheet
{
    /// <summary>It has no rows for a plan with no schedule.</summary>
    public static Table Of(Plan plan, Family family)
    {
        var schedule = plan.Schedule ?? [];
        var times = new SeasonWords(family);
        Column[] names = [new("kind"), new("id"), new("figure")];
        Column[] columns = [.. names, .. schedule.Select(entry => new Column(times.At(entry.Start), ColumnKind.Whole))];
        return new Table(SheetNames.Schedule, columns, schedule.Count > 0 ? Rows(plan, schedule) : [])
        {
            FrozenColumns = names.Length,
            Comments =
            [
                "Each column starts at its heading. Stock is at its end.",
                "Yellow is a quota, a hold-back (a quota of 0) or a full load.",
            ],
        };
    }

    private static IEnumerable<object?[]> Rows(Plan plan, IReadOnlyList<ScheduleEntry> schedule)
    {
        yield return ["assembly", null, "load", .. schedule.Select(entry => Cell(entry.Load, entry.IsFull()))];
        if (schedule.Any(entry => entry.Capacity is not null))
        {
            yield return ["assembly", null, "capacity", .. schedule.Select(entry => Cell(entry.Capacity))];
        }

        foreach (string id in plan.Products.Select(product => product.Id))
        {
            var own = schedule.Select(entry => entry.Products.GetValueOrDefault(id)).ToList();
            if (own.Exists(product => product is not null))
            {
                yield return ["product", id, "units", .. own.Select(product => Cell(product?.Units ?? 0, product?.Quota is not null))];
            }

            if (own.Exists(product => product?.Quota is not null))
            {
                yield return ["product", id, "quota", .. own.Select(product => Cell(product?.Quota, isMarked: true))];
            }

            if (own.Exists(product => product?.Ordered is not null))
            {
                yield return ["product", id, "for customer orders", .. own.Select(product => Cell(product?.Ordered))];
            }
        }

        foreach (string id in plan.Components.Select(component => component.Id))
        {
            var own = schedule.Select(entry => entry.Components.GetValueOrDefault(id)).ToList();
            if (own.Exists(part => part is not null))
            {
                yield return ["part", id, "stock", .. own.Select(part => Cell(part?.Stock ?? 0))];
                yield return ["part", id, "arrivals", .. own.Select(part => Cell(part?.Arrivals ?? 0))];
                yield return ["part", id, "use", .. own.Select(part => Cell(part?.Use ?? 0))];
            }
        }
    }

    private static object? Cell(double? figure, bool isMarked = false) => isMarked && figure is { } own ? new MarkedFigure(own) : figure;
}
