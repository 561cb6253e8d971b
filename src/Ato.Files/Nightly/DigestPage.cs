using System.Globalization;

namespace Ato.Files;

/// <summary>A digest as a page and as tables.</summary>
internal static class DigestPage
{
    public static Page Of(Digest digest)
    {
        Section[] sections =
        [
            new("failed", "Could not be planned", "Each keeps its last good plan.", Table: new("Failed", [new("File"), new("Why", ColumnKind.Prose)], digest.Failed.Select(f => new object?[] { f.Name, f.Error }))),
            new("changed", "Planned again", Table: new(
                "Changed",
                [new("File"), new("Profit", ColumnKind.Whole), new("Change", ColumnKind.Whole), new("Now offered"), new("No longer offered")],
                digest.Changed.Select(c => new object?[] { c.Name, c.Profit, (object?)(c.Profit - c.PreviousProfit) ?? "first plan", Words.List(c.Added, 5), Words.List(c.Dropped, 5) }))),
            new("orders", "Changed orders", Table: Orders(digest)),
            new("unchanged", $"Left alone ({Words.Number(digest.Unchanged.Count)})", Table: new("Unchanged", [new("File")], digest.Unchanged.Select(name => new object?[] { name }))) { IsFolded = true },
        ];
        string[] unproven = [.. digest.Changed.Where(c => c.Status == PlanStatus.Feasible).Select(c => c.Name)];
        return new Page(
            $"Nightly digest: {digest.Date.ToString("O", CultureInfo.InvariantCulture)}",
            (digest.Changed.Count == 0 ? "No plan changed." : $"{Words.Count(digest.Changed.Count, "file")} planned again.")
                + (digest.Failed.Count == 0 ? "" : $" {Words.Count(digest.Failed.Count, "file")} could not be planned."),
            [
                new("planned", "Planned again", Words.Number(digest.Changed.Count), "The file, the feed or the season's length changed."),
                new("alone", "Left alone", Words.Number(digest.Unchanged.Count), "The input is as it was."),
                new("feed", "Feed", digest.Feed.Status, "feeds/components.csv"),
            ],
            [
                .. digest.Feed.Errors.Take(20).Concat(digest.Feed.Warnings).Select(line => $"Feed: {line}"),
                .. unproven.Length > 0 ? [$"The time limit left the plans of {Words.List(unproven)} unproven."] : Array.Empty<string>(),
            ],
            [.. sections.Where(section => section.Rows.Count > 0)],
            $"Run {digest.RunId}. Each file's plan is under plans/, in a folder with the file's name.");
    }

    public static Table Families(Digest digest) => new(
        "Families",
        [new("name"), new("outcome"), new("profit", ColumnKind.Whole), new("previousProfit", ColumnKind.Whole), new("added"), new("dropped"), new("error", ColumnKind.Prose)],
        [
            .. digest.Changed.Select(c => new object?[] { c.Name, "changed", c.Profit, c.PreviousProfit, string.Join("; ", c.Added), string.Join("; ", c.Dropped), null }),
            .. digest.Failed.Select(f => new object?[] { f.Name, "failed", null, null, null, null, f.Error }),
            .. digest.Unchanged.Select(name => new object?[] { name, "unchanged", null, null, null, null, null }),
        ]);

    public static Table Orders(Digest digest) => new(
        "Orders",
        [new("File"), new("Component"), new("Before", ColumnKind.Number), new("Now", ColumnKind.Number)],
        digest.Changed.SelectMany(c => c.Orders.Select(order => new object?[] { c.Name, order.Id, order.Before, order.After })));
}
