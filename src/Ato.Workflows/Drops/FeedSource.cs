using System.Collections.Concurrent;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Azure;

namespace Ato.Workflows.Drops;

/// <summary>The feed in force, and what became of the one in storage.</summary>
internal sealed record Feed(ComponentFeed Values, FeedReport Report)
{
    /// <summary>Reads a dropped file and applies the feed to it.</summary>
    /// <exception cref="InvalidInputException">The file is bad, with or without the feed.</exception>
    public Family Read(string name, byte[] content, DateOnly today) => Read(name, FamilyFile.Parse(content, name), today);

    /// <inheritdoc cref="Read(string, byte[], DateOnly)"/>
    public Family Read(string name, FamilyFile file, DateOnly today)
    {
        var family = Values.Apply(file.ToFamily(today), name);
        List<string> warnings = Report.Errors is [var first, ..] ? [$"{BlobPath.Feed} is not applied: {first}", .. Report.Warnings] : [];
        if (Values.Warnings.Count > 0 && Values.RowsFor(family, name).Any())
        {
            warnings.AddRange(Values.Warnings.Select(warning => $"{BlobPath.Feed}: {warning}"));
        }

        return warnings.Count > 0 ? Family.From(family.Draft, today, [.. family.Warnings, .. warnings]) : family;
    }
}

/// <summary>
/// Reads <c>feeds/components.csv</c>. While that is bad the last good one stays in force, since falling back to the costs
/// in the families' own files would move every plan for nothing.
/// </summary>
internal sealed class FeedSource(BlobStore store, TimeProvider clock)
{
    /// <summary>A feed with a wrong column has an error in every row, so its report is cut off after this many.</summary>
    private const int MostErrors = 100;

    private static readonly BlobPath LastGood = new(BlobPath.State, "feed.csv");

    private readonly ConcurrentDictionary<string, (ETag? Version, string[] Ids)> componentIds = [];
    private Parsed? newest;

    public async Task<Feed> CurrentAsync()
    {
        if (await store.ReadAsync(BlobPath.Feed, Limits.FileBytes) is not { } blob)
        {
            if (newest is not { Version: null })
            {
                await store.TryDeleteAsync(LastGood);
                newest = new Parsed(null, ComponentFeed.Empty, []);
            }

            return new Feed(ComponentFeed.Empty, new FeedReport("absent", [], []));
        }

        var parsed = newest?.Version == blob.Version ? newest : Parse(blob);
        var errors = await ErrorsAsync(parsed);
        if (errors.Count == 0)
        {
            if (!parsed.IsKept)
            {
                await store.WriteAsync(LastGood, blob.Value);
            }

            newest = parsed with { IsKept = true };
            return new Feed(parsed.Values, new FeedReport("applied", [], parsed.Values.Warnings));
        }

        newest = parsed;
        if (await store.ReadAsync(LastGood) is { } kept)
        {
            var earlier = Parse(kept);
            if ((await ErrorsAsync(earlier)).Count == 0)
            {
                return new Feed(earlier.Values, new FeedReport("rejected", errors, ["The last good feed is used instead."]));
            }
        }

        return new Feed(ComponentFeed.Empty, new FeedReport("rejected", errors, ["No feed is used."]));
    }

    private static Parsed Parse(Versioned<byte[]> blob)
    {
        try
        {
            return new Parsed(blob.Version, ComponentFeed.Parse(blob.Value), []);
        }
        catch (InvalidInputException bad)
        {
            return new Parsed(blob.Version, ComponentFeed.Empty, [.. bad.Problems.Take(MostErrors).Select(problem => $"{problem}")]);
        }
    }

    /// <summary>
    /// Returns the feed's errors. A row that names no family may set a cost for all of them, but it is an error if it gives
    /// stock or open orders of a component that several families use, since each would plan to use all of them.
    /// </summary>
    private async Task<IReadOnlyList<string>> ErrorsAsync(Parsed parsed)
    {
        FeedRow[] stock = [.. parsed.Values.Rows.Where(row => row is { Family: null, IsStock: true })];
        if (stock.Length == 0)
        {
            return parsed.Errors;
        }

        List<(string Id, string Family)> uses = [];
        foreach (var blob in (await store.ListAsync(BlobPath.Family(""))).Where(blob => DropHandler.IsFamily(blob.Name)))
        {
            if (!componentIds.TryGetValue(blob.Name, out var known) || known.Version != blob.Properties.ETag)
            {
                known = (blob.Properties.ETag, await ComponentIdsAsync(blob.Name));
                componentIds[blob.Name] = known;
            }

            uses.AddRange(known.Ids.Select(id => (id, blob.Name)));
        }

        var users = uses.ToLookup(use => use.Id, use => use.Family);
        return [.. stock.Where(row => users[row.Values.Id!].Count() > 1).Take(MostErrors).Select(Describe)];

        string Describe(FeedRow row)
        {
            string families = Words.List(users[row.Values.Id!].Select(Words.Quote));
            string what = row.Values.OnHand > 0 ? "The stock" : "An open order";
            return $"row {row.Number}: {what} of {Words.Quote(row.Values.Id!)} must name its family, since {families} use it. "
                + "Give each its own row.";
        }
    }

    private async Task<string[]> ComponentIdsAsync(string name)
    {
        try
        {
            if (await store.ReadAsync(BlobPath.Family(name), Limits.FileBytes) is not { } blob)
            {
                return [];
            }

            var family = FamilyFile.Parse(blob.Value, name).ToFamily(RunRequest.DateOf(clock.GetUtcNow()));
            return [.. family.Components.Select(component => component.Id)];
        }
        catch (InvalidInputException)
        {
            return [];
        }
    }

    /// <summary>One version of the feed, as it was read.</summary>
    /// <param name="Version">The blob's version, or null when there is no feed.</param>
    /// <param name="IsKept">Whether this version has been saved as the last good feed.</param>
    private sealed record Parsed(ETag? Version, ComponentFeed Values, IReadOnlyList<string> Errors, bool IsKept = false);
}
