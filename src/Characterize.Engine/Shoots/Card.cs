using System.Runtime.ExceptionServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Shoots;

/// <summary>A light, and the frames of the chart under it.</summary>
internal sealed record LitFiles(Light Light, ShootFile[] Files);

/// <summary>
/// Captures whose names say nothing, as they come off a camera's card. They are grouped by the colour of their greys,
/// and each group is matched to a light. Where that is not plain, it refuses.
/// </summary>
/// <param name="source">Names the shoot in an error.</param>
/// <param name="survey">Looks at the captures.</param>
internal sealed class Card(string source, Survey survey)
{
    /// <summary>
    /// In blueness, to a typical camera. A judgement: lights that are closer, such as TL84 and CWF, may change places
    /// with another camera or real lamps.
    /// </summary>
    private const double LeastTellingGap = 0.15;

    private const string NameTheFiles = "give each light's files with --under LIGHT FILE...";

    /// <param name="files">Captures.</param>
    /// <param name="lights">Those that the user names; with none, A and D65 are looked for.</param>
    public LitFiles[] Sort(ShootFile[] files, IReadOnlyList<Light> lights)
    {
        ShootFile[] charts = KeepCharts(files);
        CheckOneCamera(charts);
        GreyGroup[] groups = GreyGroup.Of(charts, survey);

        if (lights.Count == 0)
            return MatchToUsualLights(groups);
        if (lights.Count == groups.Length)
            return MatchByWarmth(groups, lights);
        if (lights is [Light only] && PickOne(groups, only) is LitFiles picked)
            return [picked];

        string names = string.Join(", ", lights.Select(light => light.Name));
        throw Refusal(
            groups,
            $"the lights named for them are {names}",
            $"Name each light with --light, or {NameTheFiles}"
        );
    }

    private ShootFile[] KeepCharts(ShootFile[] files)
    {
        survey.LookAtAll(files);
        ILookup<bool, ShootFile> byChart = files.ToLookup(file => survey.Of(file).Grey is not null);
        if (!byChart[true].Any())
            ExceptionDispatchInfo.Throw(NoChartIn(files));

        foreach (IGrouping<string, ShootFile> alike in byChart[false].GroupBy(file => WhyUnused(survey.Of(file))))
        {
            ShootRemarks.Unused(
                alike,
                alike.Key,
                "None is needed for other pictures. A dark frame or a flat field needs dark or flat in its name."
            );
        }
        return [.. byChart[true]];
    }

    private static string WhyUnused(Sighting capture)
    {
        if (capture.Failure is InputException unreadable)
            return $"as {unreadable.Cause}";

        return capture.HasChart ? "as the chart's greys are clipped or black" : "as no chart was found there";
    }

    /// <summary>The search's own failure has the best advice, and the reader's the next best.</summary>
    private Exception NoChartIn(ShootFile[] files)
    {
        Exception[] failures = [.. files.Select(file => survey.Of(file).Failure).OfType<Exception>()];
        return failures.OfType<ChartNotFoundException>().FirstOrDefault()
            ?? failures.FirstOrDefault()
            ?? new ChartNotFoundException(
                $"No chart whose greys can be read was found in {ShootRemarks.List(files)}.",
                "Have the whole chart in the frame, with its white patch near 70% of full scale."
            );
    }

    private void CheckOneCamera(ShootFile[] charts)
    {
        CheckAllAgree(charts, info => info.Camera);
        CheckAllAgree(charts, info => info.SerialNumber is null ? null : $"serial number {info.SerialNumber}");
    }

    private void CheckAllAgree(ShootFile[] charts, Func<CaptureInfo, string?> cameraOf)
    {
        IGrouping<string?, ShootFile>[] cameras =
        [
            .. charts.GroupBy(file => cameraOf(survey.Of(file).Info)).Where(camera => camera.Key is not null),
        ];
        if (cameras.Length <= 1)
            return;

        string each = string.Join("; ", cameras.Select(camera => $"{camera.Key}: {ShootRemarks.List(camera)}"));
        throw new InputException(
            source,
            $"the charts were shot with {cameras.Length} cameras ({each}). Give each camera a folder of its own"
        );
    }

    private LitFiles[] MatchToUsualLights(GreyGroup[] groups)
    {
        Light[]? lights = UsualLightsOf(groups);
        if (lights is not null)
            return [.. groups.Zip(lights, (group, light) => Take(group, light, "; give --light if it was another"))];

        bool hasMatrices = groups.All(group => group.Typical.White is not null);
        throw Refusal(
            groups,
            hasMatrices ? "that is not plainly A or D65, once each" : "the files have no matrices to tell a light by",
            $"Name each light, as in --light A --light D50, or {NameTheFiles}"
        );
    }

    /// <summary>Null unless each group is plainly under A or D65, and no two under the same.</summary>
    private static Light[]? UsualLightsOf(GreyGroup[] groups)
    {
        Light[] lights = [.. groups.Select(UsualLightOf).OfType<Light>().DistinctBy(light => light.Name)];
        return lights.Length == groups.Length ? lights : null;
    }

    private static Light? UsualLightOf(GreyGroup group)
    {
        Light? IfPlain(Light light)
        {
            double duvMiss = Math.Abs((group.Typical.White?.Duv ?? double.NaN) - light.Temperature.Duv);
            return group.IsWithin(LampAllowance.MiredsFrom(light), light) && duvMiss < LampAllowance.Duv ? light : null;
        }

        return IfPlain(Light.Named("A")!) ?? IfPlain(Light.Named("D65")!);
    }

    /// <summary>One light of a card that plainly holds A and D65; null for any other card or light.</summary>
    private static LitFiles? PickOne(GreyGroup[] groups, Light light)
    {
        int index = Array.FindIndex(UsualLightsOf(groups) ?? [], usual => usual.Name == light.Name);
        if (index < 0)
            return null;

        foreach (GreyGroup other in groups.Where(group => group != groups[index]))
        {
            ShootRemarks.Unused(
                other.Files,
                $"being under another light than {light.Name} ({other.DescribeColor()})",
                "Name that light too, if it is wanted."
            );
        }
        return Take(groups[index], light);
    }

    private LitFiles[] MatchByWarmth(GreyGroup[] groups, IReadOnlyList<Light> lights)
    {
        static double BluenessOf(Light light) => GreyGroup.BluenessOf(ModelSensors.Typical.Neutral(light.Spectrum));

        Light[] warmFirst = [.. lights.OrderBy(BluenessOf)];
        foreach (var (warmer, cooler) in warmFirst.Zip(warmFirst.Skip(1)))
        {
            if (BluenessOf(cooler) - BluenessOf(warmer) >= LeastTellingGap)
                continue;

            string tooAlike = $"{warmer.Name} and {cooler.Name} are too alike in colour to tell which is which";
            throw Refusal(groups, tooAlike, $"Name the files for their lights, or {NameTheFiles}");
        }
        return [.. groups.Zip(warmFirst, (group, light) => Take(group, light))];
    }

    private static LitFiles Take(GreyGroup group, Light light, string advice = "")
    {
        string how = $"the chart under {light.Name}, by the colour of the greys ({group.DescribeColor()}){advice}";
        ShootRemarks.Taken(group.Files, how);
        return new LitFiles(light, group.Files);
    }

    private InputException Refusal(GreyGroup[] groups, string doubt, string remedy)
    {
        IEnumerable<string> each = groups.Select(group => $"{ShootRemarks.List(group.Files)}: {group.DescribeColor()}");
        string seen = groups.Length == 1 ? "one light" : $"{groups.Length} lights";
        return new InputException(
            source,
            $"the charts' greys show {seen} ({string.Join("; ", each)}), but {doubt}. {remedy}"
        );
    }
}
