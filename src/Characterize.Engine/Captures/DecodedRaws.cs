using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>The last few makers' raws, PNGs and JPEGs that were opened, since each is slow to decode.</summary>
internal sealed class DecodedRaws(long mostBytes = DecodedRaws.UsualBytes)
{
    /// <summary>A judgement: four frames of 24 megapixels, as two lights, a dark and a flat have.</summary>
    private const long UsualBytes = 200_000_000;

    private readonly RecentItems<Recollection<StoredImage>> recent = new(mostBytes);

    public bool Holds(string path) => recent.Find(KeyOf(path)) is not null;

    /// <summary>Null if it is not held.</summary>
    public StoredImage? Recall(InputFile file) => recent.Find(KeyOf(file.Path))?.Repeat();

    public StoredImage Recall(InputFile file, Func<StoredImage> read)
    {
        if (Recall(file) is { } known)
            return known;

        string key = KeyOf(file.Path);
        var outcome = new Recollection<StoredImage>(read);
        if (outcome.Value?.DecodedBytes is long bytes)
            recent.Keep(key, outcome, bytes);
        return outcome.Repeat();
    }

    private static string KeyOf(string path) => $"{FileStamp.Of(path)} {path}";
}
