namespace CompiledTagger;

/// <summary>The strings that English tokenization treats specially.</summary>
internal static class EnglishRules
{
    private const string Titles =
        "mr.|mrs.|ms.|messrs.|dr.|drs.|prof.|rev.|fr.|hon.|gen.|col.|lt.|maj.|capt.|sgt.|cpl.|pvt.|adm.|cmdr.|gov.|sen.|rep.|pres.|" +
        "mt.|vs.|v.|cf.|e.g.|i.e.|viz.|attn.|p.s.|ps.|mme.|mlle.|msgr.|supt.|brig.|cdr.|atty.|asst.";

    private const string Abbreviations =
        "st.|sts.|jr.|sr.|esq.|ph.d.|inc.|corp.|co.|ltd.|bros.|dept.|univ.|assn.|ave.|blvd.|rd.|ste.|hwy.|apt.|ft.|" +
        "etc.|ect.|approx.|est.|jan.|feb.|apr.|jun.|jul.|aug.|sep.|sept.|oct.|nov.|dec.|mon.|tue.|tues.|thu.|thur.|thurs.|fri.|" +
        "calif.|fla.|conn.|mich.|tenn.|ariz.|colo.|lb.|lbs.|oz.|tbsp.|tsp.|yrs.|ext.|tel.|misc.|govt.|eg.|ie.|" +
        "al.|eq.|eqs.|eqn.|refs.|ibid.|cit.|seq.|eds.|vols.|suppl.|resp.|incl.|excl.|esp.|thm.|chap.|natl.|intl.|acad.|assoc.|" +
        "cir.|supp.|civ.|crim.|evid.|subd.|subsec.|cong.|sess.|rptr.|pty.|" +
        "spp.|subsp.|dx.|hx.|pts.|inj.|wks.|mos.|avg.|pkg.|qty.|doz.|sq.|mfg.";

    private const string BeforeNumbers =
        "no.|nos.|vol.|p.|pp.|fig.|figs.|sec.|ch.|art.|mar.|ca.|c.|para.|rm.|n°.|nr.|" +
        "tab.|sect.|def.|prop.|cor.|lem.|ex.|cl.|pt.|pg.|ver.|op.";

    // These are words too, so they are abbreviations only before a number or another abbreviation.
    private const string Citing =
        "ref.|ed.|fed.|app.|stat.|pub.|reg.|ann.|const.|amend.|id.|ct.|dist.|cal.|ill.|mass.|wash.|proc.|conf.|trans.|sci.|res.|" +
        "med.|engl.|phys.|chem.|biol.|soc.|am.|int.|lett.|loc.|comp.|gov.|admin.|arts.";

    private const string Splits =
        "can not|gon na|wan na|got ta|out ta|gim me|lem me|du n no|a lot|" +
        "do nt|does nt|did nt|ca nt|wo nt|is nt|are nt|was nt|were nt|has nt|have nt|had nt|would nt|could nt|should nt|ai nt|" +
        "i m|i ve|you re|you ve|they re|they ve|that s|what s|there s|he s|she s|" +
        "w/|w/o|b/c|c/o|n/a|a/c|'em|'til|'cause|'s|'m|'re|'ve|'ll|'d|n't|yahoo!|.net";

    public const string Clitics = "n't|'s|'m|'re|'ve|'ll|'d";

    private const string BoundByHyphen =
        "e|x|co|re|de|un|ex|bi|non|pre|pro|sub|mid|mis|tri|neo|anti|post|semi|mini|vice|over|multi|inter|intra|ultra|micro|macro|" +
        "super|cyber|quasi|pseudo|counter";

    private const string Openers =
        "the|a|an|this|that|these|those|there|it|i|we|you|he|she|they|my|our|your|his|her|their|but|and|so|if|in|on|as|at|for|" +
        "when|what|why|how|who|where|however|also|then|now|please|thanks|thank|do|is|are|all|some|no|not|after|let|" +
        "its|here|yes|yet|or|still|most|many|each|both|such|any|another|every|everyone|nobody|nothing|one|which|while|although|though|" +
        "because|since|before|during|despite|once|with|by|from|to|did|does|was|were|can|could|would|should|have|has|had|see|later|" +
        "today|next|instead|thus|therefore|meanwhile|moreover|finally|unfortunately|perhaps|maybe|only";

    private const string Sayings =
        "said|says|asked|asks|replied|replies|answered|added|called|cried|shouted|yelled|screamed|whispered|muttered|murmured|" +
        "exclaimed|demanded|wondered|thought|told|wrote|inquired|repeated|insisted|snapped|gasped|began|continued|offered|warned";

    private const string Unfinished =
        "the|a|an|of|and|or|but|to|for|with|from|by|at|into|than|that|its|their|our|your|my|is|are|was|were|in";

    private const string Numbered = "step|page|section|chapter|part|figure|table|line|version|level|number|rule|option";

    private const string Units =
        "am|pm|a.m|p.m|k|m|b|bn|mm|cm|km|ft|mi|mph|kg|mg|g|lb|lbs|oz|ml|gb|mb|kb|tb|ghz|mhz|hz|mw|kw|hr|hrs|hour|hours|min|mins|minutes|" +
        "sec|day|days|week|weeks|month|months|yr|yrs|year|years|million|billion";

    private const string Extensions =
        "com|org|net|edu|gov|doc|docx|xls|xlsx|ppt|pdf|txt|htm|html|jpg|jpeg|gif|png|zip|exe|js|json|xml|csv|cs|py|md|io";

    public static void AddTo(WordRules rules)
    {
        rules.Add(Titles.Split('|'), WordRule.Abbreviation | WordRule.Title);
        rules.Add(Abbreviations.Split('|'), WordRule.Abbreviation);
        rules.Add(BeforeNumbers.Split('|'), WordRule.BeforeNumber);
        rules.Add(Citing.Split('|'), WordRule.Citing);
        rules.Add(Sayings.Split('|'), WordRule.Saying);
        rules.Add(Unfinished.Split('|'), WordRule.Unfinished);
        rules.Add(Numbered.Split('|'), WordRule.Numbered);
        rules.Add(Splits.Split('|'), WordRule.Split);
        rules.Add(Clitics.Split('|'), WordRule.Suffix);
        rules.Add(BoundByHyphen.Split('|'), WordRule.BoundByHyphen);
        rules.Add(Openers.Split('|'), WordRule.Opener);
        rules.Add(Units.Split('|'), WordRule.Unit);
        rules.Add(Extensions.Split('|'), WordRule.Extension);
    }
}
