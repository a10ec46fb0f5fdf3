using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>A measured camera. Those <paramref name="IsForTuning"/> gave the camera model its numbers.</summary>
internal sealed record MeasuredCamera(string Name, Sensor Sensor, bool IsForTuning);

/// <summary>
/// The cameras of the public corpus. Every second one of each set is for tuning, and the rest for scoring.
/// </summary>
internal static class MeasuredCameras
{
    private const int JiangCameras = 28;

    public static MeasuredCamera[] All() => [.. Academy(), .. Jiang()];

    /// <summary>The 39 of the Academy's rawtoaces data.</summary>
    public static MeasuredCamera[] Academy()
    {
        string[] paths = Directory.GetFiles(Path.Combine(Corpus.Folder, "sensitivities/rawtoaces"), "*.json");
        return Read(paths.Order(StringComparer.Ordinal));
    }

    /// <summary>The 28 of Jiang, Liu, Gu and Süsstrunk, among them a phone and industrial cameras.</summary>
    public static MeasuredCamera[] Jiang()
    {
        string path = Path.Combine(Corpus.Folder, "sensitivities/other/camspec_database.txt");
        return Read(Enumerable.Range(1, JiangCameras).Select(number => $"{path}#{number}"));
    }

    private static MeasuredCamera[] Read(IEnumerable<string> sources) =>
        [
            .. sources
                .Select(source => SensitivityFile.Read(source))
                .Select((file, index) => new MeasuredCamera(file.Camera, file.Sensor, IsForTuning: index % 2 == 0)),
        ];
}
