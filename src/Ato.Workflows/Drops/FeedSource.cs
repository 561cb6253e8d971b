using System.Collections.Concurrent;
using Azure;

namespace Ato.Workflows;

/// <summary>The feed in force, and what became of the one in storage.</summary>
internal sealed record Feed(ComponentFeed Values, FeedReport Report)
{
    /// <summary>Reads a dropped file and applies the feed to it.</summary>
    /// <exception cref="InvalidInputException">The file is bad, with or without the feed.</exception>
    public Family Read(string name, byte[] content, DateOnly today)
    {
        var family = Values.Apply(FamilyFile.Parse(content, name).ToFamily(today), name);
        return Report.Errors is [var first, ..]
            ? Family.From(family.Draft, today, [.. family.Warnings, $"{BlobPath.Feed} is not applied: {first}", .. Report.Warnings])
            : family;
    }
}

/// <summary>
/// Reads <c>feeds/components.csv</c>. While that is bad the last good one stays in force, since falling back to the costs
/// in the families' own files would move every plan for nothing.
/// </summary>
internal sealed class FeedSource(BlobStore store, TimeProvider clock)
{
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
        return await store.ReadAsync(LastGood) is { } kept && Parse(kept) is var earlier && (await ErrorsAsync(earlier)).Count == 0
            ? new Feed(earlier.Values, new FeedReport("rejected", errors, ["The last good feed is used instead."]))
            : new Feed(ComponentFeed.Empty, new FeedReport("rejected", errors, ["No feed is used."]));
    }

    private static Parsed Parse(Versioned<byte[]> blob)
    {
        try
        {
            return new Parsed(blob.Version, ComponentFeed.Parse(blob.Value), []);
        }
        catch (InvalidInputException bad)
        {
            return new Parsed(blob.Version, ComponentFeed.Empty, [.. bad.Problems.Take(100).Select(problem => $"{problem}")]);
        }
    }

    /// <summary>A cost holds for every family, but the same stock cannot be planned into two.</summary>
    private async Task<IReadOnlyList<string>> ErrorsAsync(Parsed parsed)
    {
        FeedRow[] stock = [.. parsed.Values.Rows.Where(row => row is { Family: null, Values.OnHand: > 0 })];
        if (stock.Length == 0)
        {
            return parsed.Errors;
        }

        List<(string Id, string Family)> uses = [];
        foreach (var blob in (await store.ListAsync(BlobPath.Family(""))).Where(blob => DropHandler.IsFamily(blob.Name)))
        {
            if (!componentIds.TryGetValue(blob.Name, out var known) || known.Version != blob.Properties.ETag)
            {
                componentIds[blob.Name] = known = (blob.Properties.ETag, await ComponentIdsAsync(blob.Name));
            }

            uses.AddRange(known.Ids.Select(id => (id, blob.Name)));
        }

        var users = uses.ToLookup(use => use.Id, use => use.Family);
        return [.. stock.Where(row => users[row.Values.Id!].Count() > 1).Take(100).Select(row =>
            $"row {row.Number}: The stock of {Words.Quote(row.Values.Id!)} must name its family, since {Words.List(users[row.Values.Id!].Select(Words.Quote))} use it. Give each its own row.")];
    }

    private async Task<string[]> ComponentIdsAsync(string name)
    {
        try
        {
            return await store.ReadAsync(BlobPath.Family(name), Limits.FileBytes) is { } blob
                ? [.. FamilyFile.Parse(blob.Value, name).ToFamily(RunRequest.DateOf(clock.GetUtcNow())).Components.Select(component => component.Id)]
                : [];
        }
        catch (InvalidInputException)
        {
            return [];
        }
    }

    /// <param name="Version">Null when there is no feed.</param>
    private sealed record Parsed(ETag? Version, ComponentFeed Values, IReadOnlyList<string> Errors, bool IsKept = false);
}
