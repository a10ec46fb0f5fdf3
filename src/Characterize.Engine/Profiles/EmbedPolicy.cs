namespace Characterize.Engine.Profiles;

/// <summary>The values of ProfileEmbedPolicy (DNG 1.7, chapter 4).</summary>
internal enum EmbedPolicy
{
    AllowCopying = 0,

    /// <summary>It may go from a DCP into a DNG, but not from that DNG to another picture.</summary>
    EmbedIfUsed = 1,
    EmbedNever = 2,
    NoRestrictions = 3,
}
