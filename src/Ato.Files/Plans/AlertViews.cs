using Ato.Files.Basics;
using Ato.Files.Pages;
using Ato.Files.Tables;

namespace Ato.Files.Plans;

/// <summary>A plan's alerts, the most money first, as sections of the report and as a sheet.</summary>
internal static class AlertViews
{
    /// <summary>More than this would push the offer off the first screens, so the rest come further down.</summary>
    private const int MostLeading = 8;

    private const int MostShown = 100;

    public static Section Leading(Plan plan)
    {
        var alerts = plan.Alerts ?? [];
        string more = alerts.Count > MostLeading ? $" These are the first {MostLeading} of {Words.Number(alerts.Count)}." : "";
        return new Section("alerts", "What needs you", $"The most money comes first.{more}", Table: Brief(alerts.Take(MostLeading)));
    }

    public static Section Rest(Plan plan)
    {
        var rest = (plan.Alerts ?? []).Skip(MostLeading).ToList();
        string? note = rest.Count > MostShown ? $"These are the next {MostShown}; the workbook has them all." : null;
        return new Section("more-alerts", $"More that needs you ({Words.Number(rest.Count)})", note, Table: Brief(rest.Take(MostShown)))
        {
            IsFolded = true,
        };
    }

    public static Table Sheet(Plan plan) => TableBuilder.For(SheetNames.Alerts, plan.Alerts ?? [])
        .Whole("amount", alert => alert.Amount)
        .Text("kind", alert => Name(alert.Kind))
        .Prose("message", alert => alert.Message)
        .Text("component", alert => alert.Component)
        .Text("product", alert => alert.Product)
        .Add("when", ColumnKind.Number, alert => (object?)alert.Date ?? alert.At)
        .Whole("quantity", alert => alert.Quantity)
        .Build();

    public static string Name(AlertKind kind) => kind switch
    {
        AlertKind.Shortage => "Shortage",
        AlertKind.BringForward => "Bring forward",
        AlertKind.Delay => "Delay",
        AlertKind.Cancel => "Cancel",
        AlertKind.LateOrder => "Late customer order",
        AlertKind.Capacity => "Capacity",
        AlertKind.Leftover => "Left over",
        _ => throw Guard.Undefined(kind),
    };

    private static Table Brief(IEnumerable<Alert> alerts) => TableBuilder.For(SheetNames.Alerts, alerts)
        .Text("Alert", alert => Name(alert.Kind))
        .Whole("At stake", alert => alert.Amount)
        .Prose("What to do", alert => alert.Message)
        .Build();
}
