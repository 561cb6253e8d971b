using Ato.Files.Checks;
using Ato.Files.Editing;
using Ato.Workflows.Drops;
using Ato.Workflows.Families;
using Ato.Workflows.Http;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Ato.Workflows.Triggers;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Routes;

/// <summary>The routes that list, read, check, save and remove the files in <c>families/</c>.</summary>
internal static class FamilyRoutes
{
    /// <summary>A plan may have to be read for each family in a list, so only a few are looked at at once.</summary>
    private const int ParallelLooks = 4;

    private enum View
    {
        File,
        Original,
        State,
        Sheets,
    }

    public static Task<IResult> ListAsync(Call call) => Paging.AnswerAsync<FamilyState>(call, "families", async (token, size) =>
    {
        var (files, next) = await Files(call).ListAsync(token, size);
        var states = new FamilyState[files.Length];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = ParallelLooks };
        await Parallel.ForAsync(0, files.Length, parallel, async (index, _) => states[index] = await StateAsync(call, files[index]));
        return (states, next);
    });

    public static async Task<IResult> ReadAsync(Call call)
    {
        var view = call.Choice("view", ParseView, "file, original, state or sheets") ?? View.File;
        var file = await RequireAsync(call);
        if (view == View.State)
        {
            return Tagged(call, file.Tag, Replies.Value(await StateAsync(call, file)));
        }

        if (view == View.Original)
        {
            return Download(await Files(call).OpenOriginalAsync(file), file.Name);
        }

        // The tag must be that of these very bytes, or a later save could overwrite a version that its sender never saw.
        var blob = await call.Store.ReadAsync(BlobPath.Family(file.Name)) ?? throw NoSuchFamily();
        var reply = view == View.File
            ? Download(new MemoryStream(blob.Value), file.Name)
            : Replies.Value(EditableFamily.Of(FamilyFile.Parse(blob.Value, file.Name).ToFamily(call.Today).Draft));
        return Tagged(call, StoredFamily.TagOf(blob.Version), reply);
    }

    public static async Task<IResult> SaveAsync(Call call)
    {
        string name = NameOf(call);
        bool isEdit = call.Flag("sheets");
        var options = call.AskedDate is { } today ? new RunOptions { Today = today } : null;
        var (body, _) = await call.BodyAsync();
        var current = await Files(call).FindAsync(name);
        Preconditions.Check(call.Request, current?.Tag);

        var file = isEdit ? EditableFamily.Read(body, name) : FamilyFile.Parse(body, name);
        var family = Refusals.CheckMethod(file.ToFamily(call.Today), Method.Exact);
        byte[] content = isEdit ? EditedFile.Write(family, name) : body;
        FamilyFile.CheckSize(content.Length);
        var saved = await Files(call).TrySaveAsync(name, content, current, isEdit, call.Now) ?? throw Preconditions.Changed();
        int status = current is null ? StatusCodes.Status201Created : StatusCodes.Status200OK;
        return Tagged(call, saved.Tag, Replies.Value(await PlanAsync(call, saved, options), status));
    }

    public static async Task<IResult> RemoveAsync(Call call)
    {
        var file = await RequireAsync(call);
        Preconditions.Check(call.Request, file.Tag);
        return await Files(call).TryRemoveAsync(file) ? Results.NoContent() : throw Preconditions.Changed();
    }

    public static async Task<IResult> ValidateAsync(Call call)
    {
        var method = call.SearchOptions().Method;
        bool isEdit = call.Flag("sheets");
        var (body, fileName) = await call.BodyAsync();
        return Replies.Value(
            isEdit ? Validation.OfSheets(body, call.Today, method) : Validation.OfFile(body, fileName, call.Today, method));
    }

    private static FamilyStore Files(Call call) => new(call.Store);

    private static Task<FamilyState> StateAsync(Call call, StoredFamily file) =>
        call.Services.GetRequiredService<FamilyStates>().OfAsync(file, call.Runs, call.Today);

    /// <summary>Starts the file's run. The blob trigger would too, but only after the caller has been told that there is none.</summary>
    private static async Task<FamilyState> PlanAsync(Call call, StoredFamily file, RunOptions? options)
    {
        try
        {
            await call.Services.GetRequiredService<Handlers>().Drops(call.Engine).AcceptAsync(file.Name, options, isAwaited: false);
            return await StateAsync(call, file);
        }
        catch (Exception error) when (BlobStore.IsOutage(error))
        {
            // The file is saved, so a failure would mislead its sender. The trigger or the nightly job will plan it.
            return new FamilyState(file.Name, file.Tag, file.ModifiedAt, file.Original is not null, PlanState.Waiting, null, null, null);
        }
    }

    private static View? ParseView(string text) =>
        text.All(char.IsAsciiLetter) && Enum.TryParse(text, ignoreCase: true, out View view) ? view : null;

    private static bool IsUsable(string name) =>
        BlobPath.IsPlainName(name) && DropHandler.IsFamily(name) && name.Length <= DropHandler.LongestName && !name.Contains('\\');

    private static string NameOf(Call call) => IsUsable(call.Id)
        ? call.Id
        : throw new BadHttpRequestException(
            $"A family cannot be named {Words.Quote(call.Id)}. A name has at most {Words.Number(DropHandler.LongestName)} characters, "
            + "no backslash and no empty folder, and its last part does not start with . or ~$.");

    private static async Task<StoredFamily> RequireAsync(Call call) => await Files(call).FindAsync(NameOf(call)) ?? throw NoSuchFamily();

    private static BadHttpRequestException NoSuchFamily() =>
        new("There is no such family. Somebody may have removed it.", StatusCodes.Status404NotFound);

    private static IResult Tagged(Call call, string tag, IResult reply)
    {
        call.Request.HttpContext.Response.Headers.ETag = tag;
        return reply;
    }

    /// <summary>A user's file is always a download of no known type, so that no browser shows it as a page of this site.</summary>
    private static IResult Download(Stream content, string name) =>
        Results.Stream(content, "application/octet-stream", name.Split('/')[^1]);
}
