using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;

namespace Characterize.Cli.Workbench;

/// <param name="Name">The shot's.</param>
/// <param name="Side">The longer one, in pixels.</param>
/// <param name="Area">Null for the whole frame.</param>
/// <param name="Result">The review whose profile it goes through; null for none.</param>
internal sealed record WantedPicture(string? Name, int Side, Region? Area, int? Result);

/// <summary>Draws the shots for the page. Only the latest thumbnails are kept; the browser keeps the rest.</summary>
internal sealed class Pictures(DecodedRaws decoded, RawDecoders decoders)
{
    /// <summary>In pixels, as the page asks for it.</summary>
    public const int ThumbnailSide = 240;

    /// <summary>In pixels: the width of a 4K screen.</summary>
    private const int LargestSide = 3840;

    /// <summary>A judgement: several screens of thumbnails.</summary>
    private const long ThumbnailBytes = 3_000_000;

    /// <summary>A browser asks for six at once, and each may be a raw to decode.</summary>
    private static readonly SemaphoreSlim Turns = new(Math.Min(Environment.ProcessorCount, 4));

    private readonly RecentItems<byte[]> thumbnails = new(ThumbnailBytes);
    private readonly CaptureOptions options = new() { Decoded = decoded, Decoders = decoders };

    /// <summary>Draws the thumbnail of a raw that is decoded now, and may not be when the page asks.</summary>
    public void Prepare(Entry entry, SeenShot shot, CancellationToken cancel)
    {
        using InputAccount apart = InputAccount.BeginApart();
        if (!shot.Sighting.IsDamaged && decoded.Holds(entry.File.Path))
            Attempt.OrNull(() => Thumbnail(entry, shot, cancel));
    }

    public async Task<byte[]> Draw(Snapshot now, WantedPicture wanted, CancellationToken cancel)
    {
        Entry entry = now.Named(wanted.Name);
        if (entry.IsArriving || now.SeenAs(entry) is not { Sighting.IsDamaged: false } shot)
            throw new RefusedException("This shot has no picture yet.");

        DngProfile? profile = wanted.Result is null ? null : ProfileOf(now.Review, wanted.Result.Value);
        await Turns.WaitAsync(cancel);
        try
        {
            bool isThumbnail = wanted is { Side: ThumbnailSide, Area: null, Result: null };
            return isThumbnail ? Thumbnail(entry, shot, cancel) : Png(entry, shot, wanted, profile, cancel);
        }
        finally
        {
            Turns.Release();
        }
    }

    private static DngProfile ProfileOf(Review? review, int id) =>
        review is { IsUsable: true } && review.Id == id
            ? DngProfile.From(review.Profile!, "the profile")
            : throw new RefusedException("That result has been replaced, or has no profile.");

    private byte[] Thumbnail(Entry entry, SeenShot shot, CancellationToken cancel)
    {
        string key = $"{shot.PictureStamp} {entry.File.Name}";
        if (thumbnails.Find(key) is { } kept)
            return kept;

        var wanted = new WantedPicture(entry.File.Name, ThumbnailSide, Area: null, Result: null);
        byte[] png = Png(entry, shot, wanted, profile: null, cancel);
        thumbnails.Keep(key, png, png.Length);
        return png;
    }

    private byte[] Png(Entry entry, SeenShot shot, WantedPicture wanted, DngProfile? profile, CancellationToken cancel)
    {
        using Capture capture = CaptureReader.Open(entry.File.Path, options);
        int side = Math.Clamp(wanted.Side, 1, LargestSide);
        return ShotPicture.Png(capture, wanted.Area ?? capture.Whole, side, shot.White, profile, cancel);
    }
}
