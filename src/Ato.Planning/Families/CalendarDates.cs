namespace Ato.Planning.Families;

/// <summary>Lists the times within a season at which supply changes, and holds a family to the limit on periods.</summary>
internal static class CalendarDates
{
    /// <summary>Two times this close, relatively, are one. In weeks, 10/7 + 1 and 17/7 differ by rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// Returns 0 and then each launch, delivery, open order and change of a price or the capacity within the season, in order.
    /// </summary>
    /// <exception cref="InvalidInputException">These and the demand profile cut the season into too many periods.</exception>
    public static double[] Of(Family family)
    {
        double end = family.LastSellingTime;
        var used = family.Products.SelectMany(product => product.Parts).Select(part => part.Component).Distinct().ToList();
        var times = family.Products.Select(product => product.AvailableFrom)
            .Concat(used.SelectMany(component => component.OnOrder).Select(order => order.At))
            .Concat(family.Promotions.SelectMany(promotion => new[] { promotion.From, promotion.Until }))
            .Concat(family.CapacityProfile.Select(step => step.From))
            .Concat(used.Select(c => c.Schedule).Distinct().SelectMany(own => Deliveries(own, end)));
        double[] dates = Distinct(times, end);
        if (Distinct(dates.Concat(family.DemandProfile.Select(step => step.From)), end).Length > Limits.Periods)
        {
            throw new InvalidInputException(
                PathOfCause(family.Draft),
                "The deliveries, open orders, launches, promotions and steps cut the season into more periods than "
                + $"the limit of {Limits.Periods}. Deliver less often, or round lead times and dates to whole days or weeks.");
        }

        return dates;
    }

    private static IEnumerable<double> Deliveries(DeliverySchedule schedule, double end) => Enumerable
        .Range(0, schedule.Every is null ? 1 : Limits.Periods + 1)
        .Select(k => schedule.TimeOf(k))
        .TakeWhile(time => time < end);

    /// <summary>It stops reading once the limit is far behind, so that the refusal is immediate.</summary>
    private static double[] Distinct(IEnumerable<double> times, double end)
    {
        const int MostRead = 20 * Limits.Periods;
        List<double> dates = [0];
        foreach (double time in times.Where(time => time > 0 && time < end * (1 - Rounding)).Distinct().Take(MostRead).Order())
        {
            if (time > dates[^1] * (1 + Rounding))
            {
                dates.Add(time);
            }
        }

        return [.. dates];
    }

    /// <summary>Blames the most frequent deliveries, if there are any.</summary>
    private static string PathOfCause(FamilyDraft draft)
    {
        IEnumerable<(string Owner, double? Every)> schedules =
        [
            ("", draft.DeliverEvery),
            ("/common", draft.Common?.DeliverEvery),
            .. draft.Components.Select((component, k) => ($"/components/{k}", component.DeliverEvery)),
            .. draft.Products.Select((product, k) => ($"/products/{k}", product.Special?.DeliverEvery)),
        ];
        var (owner, every) = schedules.MinBy(schedule => schedule.Every ?? double.PositiveInfinity);
        return every is null ? "" : $"{owner}/deliverEvery";
    }
}
