import pytest

from tests.interpret.reading import facts_of, record_of, table, unread_of

READ = {
    "change in brackets": (
        "低圧の単価は1kWhにつき▲9.90円（前月比▲0.65円）です。",
        ["unit_price -9.90 2025-09 low", "unit_price_change -0.65 2025-09 low"],
    ),
    "a verb gives the sign of a change": (
        "9月分の燃料費調整単価は▲9.90円で、8月分の▲9.25円から65銭の値下がりです。",
        ["unit_price -9.90 2025-09", "unit_price -9.25 2025-08", "unit_price_change -0.65 2025-09"],
    ),
    "the month compared with does not date the change": (
        "燃料費調整単価は、現行（2025年8月分）からは25銭の引き上げです。",
        ["unit_price_change 0.25 2025-09"],
    ),
    "a comparison holds through a list": (
        "燃料費調整単価は8月分と比べて低圧＋12銭，高圧－3銭になります。",
        ["unit_price_change 0.12 2025-09 low", "unit_price_change -0.03 2025-09 high"],
    ),
    "a bill beside last month's": (
        "ご家庭のモデル料金は7,701円となり、8月分（7,665円）と比べて36円のご負担増です。",
        ["model_bill 7701 2025-09", "model_bill 7665 2025-08", "model_bill_change 36 2025-09"],
    ),
    "the topic outlasts a subsidy within the sentence": (
        "燃料費調整単価は、国の支援による値引き（2.4円）を反映し、▲9.90円となります。",
        ["subsidy 2.4 2025-09", "unit_price -9.90 2025-09"],
    ),
    "a final verb names a whole list": (
        "国の支援により、低圧は2.4円、高圧は1.2円を値引きします。",
        ["subsidy 2.4 2025-09 low", "subsidy 1.2 2025-09 high"],
    ),
    "a final noun names a whole list": (
        "8月分は2.0円/kWh、9月分は2.4円/kWhの政府による値引きを反映しています。",
        ["subsidy 2.0 2025-08", "subsidy 2.4 2025-09"],
    ),
    "company and government are told apart": (
        "単価には▲1.0円の当社独自の割引、▲2.4円の国の補助金が入っています。",
        ["discount 1.0 2025-09", "subsidy 2.4 2025-09"],
    ),
    "a price had there been no subsidy": (
        "補助がなかった場合の9月分の単価は▲7円51銭でした。",
        ["unit_price_before_subsidy -7.51 2025-09"],
    ),
    "a deduction in words": (
        "9月分は、1キロワット時につき3円01銭を差し引きます。",
        ["unit_price -3.01 2025-09"],
    ),
    "billing month outranks usage month": (
        "8月ご使用分（9月検針分）の燃料費調整単価：▲1.21円",
        ["unit_price -1.21 2025-09"],
    ),
    "a usage month alone is marked": (
        "国の値引き単価は、2025年7月使用分～8月使用分：2.0円/kWhです。",
        ["subsidy 2.0 2025-07 2025-08 usage"],
    ),
    "cap and base": (
        "基準燃料価格27,100円/klを7,100円上回りました。平均燃料価格が40,700円を超える場合は、これを上限とします。",
        ["base_fuel_price 27100", "fuel_price_gap 7100 2025-09", "cap_fuel_price 40700"],
    ),
    "the month of the statistics is no billing month": (
        "2025年6月分の貿易統計が出て、2025年4月～6月の平均燃料価格は45,100円/klでした。",
        ["average_fuel_price 45100 2025-09 2025-04/2025-06"],
    ),
    "an aside does not rename its figure": (
        "基準単価 18銭3厘（平均燃料価格が1,000円/kl変動したときの値）",
        ["base_unit_price 0.183"],
    ),
    "a base unit price that only its sentence describes": (
        "平均燃料価格1,000円/klの変動につき、0.183円/kWh（税込）を調整します。",
        ["base_unit_price 0.183"],
    ),
    "the customary order of the fuels": (
        "平均燃料価格＝68,774円×0.0048＋86,945円×0.3827＋17,505円×0.6584＝45,100円",
        [
            "crude_price 68774 2025-09",
            "crude_weight 0.0048",
            "lng_price 86945 2025-09",
            "lng_weight 0.3827",
            "coal_price 17505 2025-09",
            "coal_weight 0.6584",
            "average_fuel_price 45100 2025-09",
        ],
    ),
    "a programme's long name is one noun": (
        "燃料費調整単価は、国の「料金負担軽減支援事業」による値引き（▲2円/kWh）を含め、▲9.77円です。",
        ["subsidy 2 2025-09", "unit_price -9.77 2025-09"],
    ),
    "from one subsidy to the next": (
        "これは、国の値引きが、8月分の2円から9月分は2円40銭に広がるためです。",
        ["subsidy 2 2025-08", "subsidy 2.40 2025-09"],
    ),
    "a legend that gives the subsidy": (
        "9月分：▲9.90円（▲7.50円）\n※（ ）内は、国の値引き（2.40円/kWh）を行う前の単価です。",
        [
            "unit_price -9.90 2025-09",
            "unit_price_before_subsidy -7.50 2025-09",
            "subsidy 2.40 2025-09",
        ],
    ),
    "a first tier is no minimum-charge block": (
        "最初の120kWhまでの燃料費調整単価は▲9.90円です。",
        ["unit_price -9.90 2025-09"],
    ),
    "the last term of a sum in words": (
        "電力量料金＋燃料費調整額＋再エネ賦課金（3.98円/kWh）",
        ["renewable_surcharge 3.98 2025-09"],
    ),
    "a subsidy under two voltages": (
        "■特別高圧・高圧\n国の値引き単価1.20円/kWhを反映しています。",
        ["subsidy 1.20 2025-09"],
    ),
    "last month's price in brackets, after a space": (
        "低圧　11円92銭（8月分　9円72銭）",
        ["unit_price 11.92 2025-09 low", "unit_price 9.72 2025-08 low"],
    ),
    "a figure that is the topic": (
        "平均燃料価格は45,100円で、86,100円は基準燃料価格です。",
        ["average_fuel_price 45100 2025-09", "base_fuel_price 86100"],
    ),
    "customary letters": (
        "α=0.0048 β=0.3827 γ=0.6584",
        ["crude_weight 0.0048", "lng_weight 0.3827", "coal_weight 0.6584"],
    ),
    "a legend explains brackets": (
        "9月分：▲9円90銭（▲7円50銭）\n10月分：▲9円65銭（▲7円65銭）\n※（ ）内は値引き前です。",
        [
            "unit_price -9.90 2025-09",
            "unit_price_before_subsidy -7.50 2025-09",
            "unit_price -9.65 2025-10",
            "unit_price_before_subsidy -7.65 2025-10",
        ],
    ),
    "brackets with tax leave the figure before them without": (
        "※かっこ内は税込です。\n東京エリア 1kWhあたり ▲9.00円\n（▲9.90円）",
        ["unit_price -9.00 2025-09 tokyo excluded", "unit_price -9.90 2025-09 tokyo"],
    ),
    "a change on its own line is this month's": (
        "■低圧\n9月分 －5円86銭\n8月分 －5円93銭\n前月差 ＋0円07銭",
        [
            "unit_price -5.86 2025-09 low",
            "unit_price -5.93 2025-08 low",
            "unit_price_change 0.07 2025-09 low",
        ],
    ),
    "a line goes on from the one above": (
        "燃料費調整単価 税抜:1.08円 税込:1.19円\n国の値引き 税抜:2.19円 税込:2.4円\n"
        "値引き後 税抜:1.08円 - 2.19円 = -1.11円\n税込:1.19円 - 2.4円 = -1.21円",
        [
            "unit_price_before_subsidy 1.08 2025-09 excluded",
            "unit_price_before_subsidy 1.19 2025-09",
            "subsidy 2.19 2025-09 excluded",
            "subsidy 2.4 2025-09",
            "unit_price -1.11 2025-09 excluded",
            "unit_price -1.21 2025-09",
        ],
    ),
    "a result that the next line takes the subsidy off": (
        "(45,100円-86,100円)×0.183円÷1,000=▲7.50円\n▲7.50円-政府支援2.40円=▲9.90円",
        [
            "average_fuel_price 45100 2025-09",
            "base_fuel_price 86100",
            "base_unit_price 0.183",
            "unit_price_before_subsidy -7.50 2025-09",
            "unit_price_before_subsidy -7.50 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price -9.90 2025-09",
        ],
    ),
    "what a month's use comes to is no price": (
        "燃料費調整額は、最初の15kWh分と残りの285kWh分で111.03円です。",
        ["model_bill_part 111.03 2025-09"],
    ),
    "a sum in words names the terms": (
        "■燃料費等調整単価（燃料費調整単価＋離島調整単価）\n= ▲8.62 + ▲0.01\n= ▲8.63円/kWh",
        [
            "fuel_component -8.62 2025-09",
            "island_component -0.01 2025-09",
            "unit_price -8.63 2025-09",
        ],
    ),
    "a footnote takes its subject from its mark": (
        "国の割引(注1)があります。\n(注1)2025年8月分：低圧 ▲2.00円/kWh",
        ["subsidy 2.00 2025-08 low"],
    ),
    "a surcharge's fiscal year runs from May": (
        "2025年度の再エネ賦課金は3.98円/kWhです。",
        ["renewable_surcharge 3.98 2025-05 2026-04"],
    ),
    "a figure named by what follows it": (
        "31,400円は基準燃料価格、0.221円は基準単価です。",
        ["base_fuel_price 31400", "base_unit_price 0.221"],
    ),
    "brackets explain a named figure": (
        "平均市場価格：13.39円/kWh（エリアプライスの平均）",
        ["average_market_price 13.39 2025-09"],
    ),
    "the rate for each 1,000 yen of difference": (
        "基準燃料価格との差1,000円につき、0.165円/kWhを加減します。",
        ["base_unit_price 0.165"],
    ),
    "a price that something is worked out from": (
        "石炭17,505円/tから求めました。",
        ["coal_price 17505 2025-09"],
    ),
    "a bill for a given use": (
        "月に260kWhお使いの場合、9月分は7,898円です。",
        ["model_bill 7898 2025-09"],
    ),
    "a change after an arrow": (
        "モデル料金 8月分6,879円→9月分6,941円（＋62円）",
        ["model_bill 6879 2025-08", "model_bill 6941 2025-09", "model_bill_change 62 2025-09"],
    ),
    "by how much the base is missed": (
        "平均燃料価格は基準燃料価格（37,200円/kl）を15,200円下回りました。",
        ["base_fuel_price 37200", "fuel_price_gap 15200 2025-09"],
    ),
    "a bullet before the islands": (
        "・離島基準単価：0.003円/kWh",
        ["base_unit_price 0.003 island"],
    ),
    "a market price without tax": (
        "7月のエリアプライス平均（税抜）：13.88円/kWh",
        ["market_price 13.88 excluded 2025-07/2025-07"],
    ),
    "as in last month": (
        "平均燃料価格は、先月に続いて上限価格（66,300円/kl）を超えました。",
        ["cap_fuel_price 66300"],
    ),
    "a bill is no average fuel price": (
        "■平均燃料価格\n35,800円/kl\n9月分は6,361円となります。",
        ["average_fuel_price 35800 2025-09"],
    ),
    "weights in the order of their fuels": (
        "原油・LNG・石炭の価格に、それぞれ0.0140、0.3483、0.7227を掛けます。",
        ["crude_weight 0.0140", "lng_weight 0.3483", "coal_weight 0.7227"],
    ),
    "a rate for each part of the tariff": (
        "基準単価：最低料金2.475円、電力量料金0.165円",
        ["base_unit_price 2.475 low minimum", "base_unit_price 0.165"],
    ),
    "the only voltage that a notice names": (
        "単価は▲9.90円/kWhです。\nご契約はすべて低圧です。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a comparison ends with its statement": (
        "東西で差があるように見えますが、基準燃料価格は86,100円です。",
        ["base_fuel_price 86100"],
    ),
    "a new topic ends the last one": (
        "平均燃料価格は72,200円ですが、約款には66,300円という上限があります。",
        ["average_fuel_price 72200 2025-09", "cap_fuel_price 66300"],
    ),
    "the cap, as an average fuel price": (
        "調整の上限(平均燃料価格47,100円)を廃止します。",
        ["cap_fuel_price 47100"],
    ),
    "an average that is taken as the cap": (
        "これを上回る場合、平均燃料価格を55,800円として算定します。",
        ["cap_fuel_price 55800"],
    ),
    "an unknown noun before a figure": (
        "燃料費調整単価は▲9.90円/kWhです。\nほかに託送分0.52円/kWhです。",
        ["unit_price -9.90 2025-09"],
    ),
    "an odd item in a list by voltage": (
        "高圧・・・▲6.34円/kWh\n低圧・・・▲6.67円/kWh\nその他分・・・3.49円/kWh",
        ["unit_price -6.34 2025-09 high", "unit_price -6.67 2025-09 low"],
    ),
    "the surcharge by its short name": (
        "再エネ・・・3.98円/kWh",
        ["renewable_surcharge 3.98 2025-09"],
    ),
    "a deduction that is no round subsidy": (
        "国の補助が戻ります。\n8月分は1kWhあたり8円25銭のお値引きでした。\n9月分 ▲9.90円/kWh",
        ["unit_price -9.90 2025-09"],
    ),
    "the 1,000 yen of a rate is no gap": (
        "基準燃料価格31,400円と比べ、1,000円の差につき0.217円を加減します。",
        ["base_fuel_price 31400", "base_unit_price 0.217"],
    ),
    "an answer is not about the title": (
        "低圧 ▲9.90円/kWh\n質問 ポイントはつきますか。\n回答 9月分までは0.55円/kWhです。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "the islands are left under a new heading": (
        "「離島調整とは」\n島の燃料費を分け合います。\n計算に使った数字\n基準単価0.136円",
        ["base_unit_price 0.136"],
    ),
    "a subsidy that is taken off, without tax": (
        "国の支援により1kWhあたり税抜2.19円を差し引いた単価です。",
        ["subsidy 2.19 2025-09 excluded"],
    ),
    "what is taken off the adjustment": (
        "国の支援に参画し、1kWhあたり2.4円を燃料費調整単価から差し引きます。",
        ["subsidy 2.4 2025-09"],
    ),
    "a figure beside one with its month": (
        "9月分 2.14 13.88(7月) 2.13\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09"],
    ),
    "a sentence that sends high voltage elsewhere": (
        "高圧でご契約の施設には、単価を請求書に同封してお知らせしています。\n9月分 ▲9.90円/kWh",
        ["unit_price -9.90 2025-09"],
    ),
    "a sentence at odds with its heading": (
        "■低圧\n高圧の単価も決まりました。\n9月分 ▲9.90円/kWh",
        ["unit_price -9.90 2025-09"],
    ),
    "two figures parted by a slash": (
        "低圧 ▲9.90円/kWh\n平均燃料価格/基準燃料価格：41,600円/75,400円",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a change since a month": (
        "8月分(▲4.33円/kWh)からの変動は0.29円/kWhです。",
        ["unit_price -4.33 2025-08", "unit_price_change 0.29 2025-09"],
    ),
    "a heading that compares names no gap": (
        "(2)基準と比べます\n基準燃料価格は79,800円です。",
        ["base_fuel_price 79800"],
    ),
    "the rate of a surcharge in brackets": (
        "再エネ賦課金796円(3.98円/kWh)",
        ["renewable_surcharge 3.98 2025-09"],
    ),
    "a heading's brackets name their own figure": (
        "### 9月分(平均燃料価格40,500円/kl)\n1kWhにつき ▲12.91円",
        ["average_fuel_price 40500 2025-09", "unit_price -12.91 2025-09"],
    ),
    "a line that ends within a figure": (
        "基準単価は、低圧15銭3厘、高圧14銭\n7厘です。",
        ["base_unit_price 0.153 low", "base_unit_price 0.147 high"],
    ),
    "an area's short name within another word": (
        "みほん湖東電気のお知らせです。関西エリアの単価です。\n低圧 2.24円/kWh",
        ["unit_price 2.24 2025-09 kansai low"],
    ),
    "a lead-in that only adds the island part": (
        "離島調整をあわせた単価は下表のとおりです。\n高圧 ▲1.70円/kWh",
        ["unit_price -1.70 2025-09 high"],
    ),
    "a full stop in brackets": (
        "8月分：0.65円/kWh（旧式による。国の補助2.00円/kWhを控除後）",
        ["unit_price 0.65 2025-08", "subsidy 2.00 2025-08"],
    ),
    "a price with tax in brackets": (
        "東京 ▲9.00円（税込▲9.90円）",
        ["unit_price -9.00 2025-09 tokyo excluded", "unit_price -9.90 2025-09 tokyo"],
    ),
    "parts in brackets after their total": (
        "9月分：▲8.80円/kWh（燃料費調整▲8.79円、離島調整▲0.01円）",
        [
            "unit_price -8.80 2025-09",
            "fuel_component -8.79 2025-09",
            "island_component -0.01 2025-09",
        ],
    ),
    "one price under a title of two voltages": (
        "■高圧・特別高圧\n単価は▲6.41円/kWhです。",
        ["unit_price -6.41 2025-09"],
    ),
    "a price that the subsidy is not for": (
        "特別高圧 9.14円 値引き対象外\n国の支援は高圧のみです。",
        ["unit_price 9.14 2025-09 extra_high"],
    ),
    "a title of the islands and of the price": (
        "■離島調整の見直しと調整単価\n平均燃料価格は35,200円/klです。",
        ["average_fuel_price 35200 2025-09"],
    ),
    "taken off the bill": (
        "9月分は1kWhあたり4円85銭を電気料金から差し引きます。",
        ["unit_price -4.85 2025-09"],
    ),
    "a discount by its name elsewhere": (
        "当社独自の割引は0.50円/kWhです。国の支援もあります。\n\n夏季応援割引 0.50円/kWh",
        ["discount 0.50 2025-09", "discount 0.50 2025-09"],
    ),
    "figures with brackets, run together": (
        "東京▲5.78円(税込▲6.37円)▲7.96円(税込▲8.77円)\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09"],
    ),
    "a marked line leaves the last row of a list": (
        "市場価格調整\n平均市場価格 12.74円\n離島調整\n離島平均燃料価格 74,000円/kl\n"
        "◇貿易統計 原油：73,953円/kl",
        [
            "average_market_price 12.74 2025-09",
            "average_fuel_price 74000 2025-09 island",
            "crude_price 73953 2025-09",
        ],
    ),
    "a heading's block does not reach a sentence": (
        "最低料金(11kWhまで)\n▲105.51円\n国の値引きは2.4円です。",
        ["unit_price -105.51 2025-09 low minimum", "subsidy 2.4 2025-09"],
    ),
    "a section number behind a bullet": (
        "▼ 1．国の値引きについて\n燃料費調整単価は▲9.90円/kWhです。",
        ["unit_price -9.90 2025-09"],
    ),
    "what is not passed on is above the cap": (
        "基準燃料価格は79,800円/klです。平均燃料価格が119,700円/klを超えた分は反映しません。",
        ["base_fuel_price 79800", "cap_fuel_price 119700"],
    ),
    "the price is lowered by the subsidy": (
        "国の支援により、燃料費調整単価を1kWhあたり2円40銭引き下げます。",
        ["subsidy 2.40 2025-09"],
    ),
    "a contract that is merely spoken of": (
        "高圧のご契約につきましては、国の支援により1.2円を値引きします。",
        ["subsidy 1.2 2025-09 high"],
    ),
    "a company whose name ends in an area's short one": (
        "みほん東電力のお知らせです。\n低圧 2.24円/kWh",
        ["unit_price 2.24 2025-09 low"],
    ),
    "the company lowers the price at its own cost": (
        "自社の負担で燃料費調整単価を0.8円/kWh引き下げます。",
        ["discount 0.8 2025-09"],
    ),
    "a second reduction beside the government's": (
        "当社では9月分を1kWhにつき1円00銭割り引きます。\n国の補助は1kWhにつき2円40銭です。",
        ["subsidy 2.40 2025-09"],
    ),
    "adjusted by so much from last month": (
        "燃料費調整単価を、8月分の▲49銭から▲72銭調整し、9月分は▲1円21銭とします。",
        ["unit_price -0.49 2025-08", "unit_price_change -0.72 2025-09", "unit_price -1.21 2025-09"],
    ),
    "minus in words after it": (
        "燃料費調整単価は1kWhあたり7.51円のマイナスです。",
        ["unit_price -7.51 2025-09"],
    ),
    "minus in brackets after it": (
        "燃料費調整単価 7.51円/kWh(減算)",
        ["unit_price -7.51 2025-09"],
    ),
    "a change with an arrow": (
        "燃料費調整単価 ▲9.90円/kWh\n前月差 0.65円↓",
        ["unit_price -9.90 2025-09", "unit_price_change -0.65 2025-09"],
    ),
    "a change in words for minus": (
        "燃料費調整単価は▲9.90円で、先月より0.65円マイナスとなりました。",
        ["unit_price -9.90 2025-09", "unit_price_change -0.65 2025-09"],
    ),
    "a discount that the company grants of its own accord": (
        "燃料費調整単価は▲9.90円です。特別高圧は国の支援の対象外のため、当社が独自に0.70円/kWhを値引きします。",
        ["unit_price -9.90 2025-09", "discount 0.70 2025-09 extra_high"],
    ),
    "a discount with a name": (
        "燃料費調整単価は▲9.90円です。国の支援は2.4円です。\n"
        "当社では、1kWhあたり0円50銭を割り引く「すくすく割」を始めます。",
        ["unit_price -9.90 2025-09", "subsidy 2.4 2025-09", "discount 0.50 2025-09"],
    ),
    "tax in square brackets": (
        "燃料費調整単価 ▲5.59円/kWh[税抜]",
        ["unit_price -5.59 2025-09 excluded"],
    ),
    "tax after a dot": (
        "税抜単価は次のとおりです。\n燃料費調整単価 ▲5.59円/kWh\n再エネ賦課金(3.98円/kWh・税込)",
        ["unit_price -5.59 2025-09 excluded", "renewable_surcharge 3.98 2025-09"],
    ),
    "tax left out by another name": (
        "燃料費調整単価 ▲5.59円/kWh(消費税別)",
        ["unit_price -5.59 2025-09 excluded"],
    ),
    "the average is taken as the cap": (
        "燃料費調整単価は2.24円です。上限を上回ったため、平均燃料価格を40,700円として算定しています。",
        ["unit_price 2.24 2025-09", "cap_fuel_price 40700"],
    ),
    "one and a half times the base": (
        "燃料費調整単価は5.13円です。基準燃料価格の1.5倍(66,300円/kl)が上限です。",
        ["unit_price 5.13 2025-09", "cap_fuel_price 66300"],
    ),
    "the cap is only mentioned after the average": (
        "燃料費調整単価は6.76円です。平均燃料価格74,900円/klは新しい上限の範囲内です。",
        ["unit_price 6.76 2025-09", "average_fuel_price 74900 2025-09"],
    ),
    "parts under each voltage": (
        "◆高圧 1.91円/kWh\nうち燃料価格分 2.53円/kWh\nうち卸市場分 ▲0.62円/kWh\n"
        "◆特別高圧 1.89円/kWh\nうち燃料価格分 2.49円/kWh\nうち卸市場分 ▲0.60円/kWh",
        [
            "unit_price 1.91 2025-09 high",
            "fuel_component 2.53 2025-09 high",
            "market_component -0.62 2025-09 high",
            "unit_price 1.89 2025-09 extra_high",
            "fuel_component 2.49 2025-09 extra_high",
            "market_component -0.60 2025-09 extra_high",
        ],
    ),
    "a sum in words": (
        "燃料費調整単価▲6.94円、市場価格調整単価▲1.30円、離島調整単価0.00円を合わせ、1kWhあたり▲8.24円となります。",
        [
            "fuel_component -6.94 2025-09",
            "market_component -1.30 2025-09",
            "island_component 0.00 2025-09",
            "unit_price -8.24 2025-09",
        ],
    ),
    "another area than the only one named": (
        "■東京エリア\n低圧 ▲9.90円/kWh\n■その他のエリア\n低圧 ▲7.51円/kWh",
        ["unit_price -9.90 2025-09 tokyo low", "unit_price -7.51 2025-09 low"],
    ),
    "trade prices after the island section": (
        "燃料費調整単価 ▲9.90円/kWh\n■離島ユニバーサルサービス調整\n"
        "貿易統計は、原油が75,519円/kl、LNGが96,530円/tです。",
        ["unit_price -9.90 2025-09", "crude_price 75519 2025-09", "lng_price 96530 2025-09"],
    ),
    "a block does not reach high voltage": (
        "低圧 最低料金適用分\n高圧 +0.63円",
        ["unit_price 0.63 2025-09 high"],
    ),
    "a notice that says all of its prices lack the tax": (
        "このページの調整単価と基準単価は、すべて税抜です。\n高圧：3.37円/kWh\n基準単価：0.144円",
        ["unit_price 3.37 2025-09 high excluded", "base_unit_price 0.144 excluded"],
    ),
    "a price announced in the sentence before": (
        "■燃料費調整と、国の補助の終了について\n低圧の燃料費調整単価をお知らせします。"
        "1kWhあたり、東京エリアの方は▲6.33円です。",
        ["unit_price -6.33 2025-09 tokyo low"],
    ),
    "a deduction of last month without its sign": (
        "燃料費調整単価は▲0.95円です。なお、8月分の差引単価は1円06銭でした。",
        ["unit_price -0.95 2025-09"],
    ),
    "a line broken inside brackets": (
        "2025年9月分の算定に用いる平均燃料価格（2025年4月～2025年\n6月）は45,100円/klでした。",
        ["average_fuel_price 45100 2025-09 2025-04/2025-06"],
    ),
    "a line broken before a signed figure": (
        "■お知らせ\n当店では、今月の燃料費調整単価は\n+3.47円/kWhとなります。\n一方、"
        "再エネ賦課金は\n3.98円/kWhです。",
        ["unit_price 3.47 2025-09", "renewable_surcharge 3.98 2025-09"],
    ),
    "questions and answers set as a table": (
        table(
            "Q1. 今月の単価は？|A. 燃料費調整単価は▲10.42円です。",
            "Q2. 先月とくらべると？|A. 8月分の▲9.77円から65銭下がりました。",
        ),
        [
            "unit_price -10.42 2025-09",
            "unit_price -9.77 2025-08",
            "unit_price_change -0.65 2025-09",
        ],
    ),
    "a part said in kana to be included": (
        "本来はプラス1.26円（離島ユニバーサルサービス調整こみ）です。",
        ["unit_price_before_subsidy 1.26 2025-09"],
    ),
    "amounts in tens of thousands": (
        "平均燃料価格は8月分で4万6,500円となり、基準の8万6,100円を下回りました。"
        "9月分では4万5,100円です。",
        [
            "average_fuel_price 46500 2025-08",
            "base_fuel_price 86100",
            "average_fuel_price 45100 2025-09",
        ],
    ),
    "a base named after its own words": (
        "平均燃料価格は41,100円で、基準としております83,500円を下回りました。",
        ["average_fuel_price 41100 2025-09", "base_fuel_price 83500"],
    ),
    "a multiplier is no threshold": (
        "■電源調達調整費\n平均市場価格が基準値を超えたとき、超えた分に1.1を掛けた額を加算します。",
        [],
    ),
    "parts on the branches of a tree": (
        "◆高圧 ▲8.14円/kWh\n├ 燃料費調整 ▲6.82円\n├ 市場価格調整 ▲1.32円\n└ 離島ユニバ調整 0.00円",
        [
            "unit_price -8.14 2025-09 high",
            "fuel_component -6.82 2025-09 high",
            "market_component -1.32 2025-09 high",
            "island_component 0.00 2025-09 high",
        ],
    ),
    "the same price is the one named last": (
        "低圧 ▲9.90円\n\n※離島ユニバーサルサービス調整単価を含みます。"
        "今月の同単価は1kWhにつき▲2銭です。",
        ["unit_price -9.90 2025-09 low", "island_component -0.02 2025-09"],
    ),
    "amounts in brackets after word of the subsidy": (
        "月\t単価\n8月分\t▲9.25\n9月分\t▲9.90\n\n"
        "燃料費調整単価は国の支援の反映後です（8月分 2.0円、9月分 2.4円）。",
        [
            "unit_price -9.25 2025-08",
            "unit_price -9.90 2025-09",
            "subsidy 2.0 2025-08",
            "subsidy 2.4 2025-09",
        ],
    ),
    "a sentence on three fuels names no later figure": (
        "低圧 ▲9.90円\n\n原油は0.0048、LNGは0.3827、石炭は0.6584を掛けます。丸めると45,100円。",
        [
            "unit_price -9.90 2025-09 low",
            "crude_weight 0.0048",
            "lng_weight 0.3827",
            "coal_weight 0.6584",
        ],
    ),
    "a month far off dates the later of two amounts": (
        "国の支援は9月分で拡充され、値引きの幅が2.00円から2.40円へ変わります。\n\n低圧 ▲9.90円",
        ["subsidy 2.40 2025-09", "unit_price -9.90 2025-09 low"],
    ),
    "a change beside last month's price": (
        "9月分の燃料費調整単価：▲9.90円\n8月分：▲9.25円　前月比：▲0.65円",
        ["unit_price -9.90 2025-09", "unit_price -9.25 2025-08"],
    ),
    "an unnamed amount unlike the table's": (
        "区分\t9月分\n低圧\t▲9.90\n高圧\t▲2.10\n\n低圧の単価は1kWhにつき▲0.35円です。",
        ["unit_price -9.90 2025-09 low", "unit_price -2.10 2025-09 high"],
    ),
    "a round amount in a sentence on the subsidy": (
        "補助のある今月は、燃料費調整単価が2.4円ちがいます。\n\n平均燃料価格 45,100円/kl",
        ["average_fuel_price 45100 2025-09"],
    ),
    "premises are customers": (
        "高圧でご契約の事業所は、1kWhあたり▲6円75銭です。",
        ["unit_price -6.75 2025-09 high"],
    ),
    "tax that is never added leaves no doubt": (
        "低圧 ▲9.90円\n\n消費税を別途いただくことはありません。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a fourth item is not Shikoku": (
        "三　燃料費調整単価　▲9円90銭\n四　国の支援単価　2円40銭",
        ["unit_price -9.90 2025-09", "subsidy 2.40 2025-09"],
    ),
    "all prices lack the tax that a reader may add": (
        "単価はすべて税抜ですので、税込にする際は消費税を加えてください。\n\n■東京エリア\n"
        "高圧：3.32円/kWh",
        ["unit_price 3.32 2025-09 tokyo high excluded"],
    ),
    "cheaper by the subsidy is no change": (
        "低圧 ▲9.90円\n\n国の補助で、9月分は1kWhあたり2.40円安くなります。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a price that would have been": (
        "低圧 ▲9.90円\n\nこれがなければ9月分の燃料費調整単価は▲7.50円でした。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a price before the subsidy against the one after": (
        "燃料費調整単価は、値引き前の▲7.50円に対し、値引き後は▲9.90円です。",
        ["unit_price_before_subsidy -7.50 2025-09", "unit_price -9.90 2025-09"],
    ),
    "a past statement keeps its month": (
        "8月分の燃料費調整単価は▲9.25円でしたので、65銭の引き下げです。",
        ["unit_price -9.25 2025-08", "unit_price_change -0.65 2025-09"],
    ),
    "a price that was settled is given next": (
        "電気料金のこと\n\n当社は9月分の燃料費調整単価を決めました。低圧では、"
        "1kWhあたり▲11円04銭です。",
        ["unit_price -11.04 2025-09 low"],
    ),
    "areas that have an island part are not the islands": (
        "離島調整のあるエリアについてご案内します。\n\n■東北エリア\n燃料費調整単価 ▲7.95円\n"
        "平均燃料価格 39,100円/kl",
        ["unit_price -7.95 2025-09 tohoku", "average_fuel_price 39100 2025-09 tohoku"],
    ),
    "a basic charge of gas": (
        "低圧 ▲9.90円\n\nガスの基本料金1,980円は変わりません。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "an amount set as the cap": (
        "低圧 ▲9.90円\n\nこれは基準燃料価格31,400円を上回る水準ですが、"
        "低圧契約では47,100円を上限と定めております。",
        ["unit_price -9.90 2025-09 low", "base_fuel_price 31400", "cap_fuel_price 47100 low"],
    ),
    "a sum of tariff charges is no rate": (
        "低圧 ▲9.90円\n\n基本料金と電力量料金の計：8,433.20円",
        ["unit_price -9.90 2025-09 low"],
    ),
    "accounts kept without tax settle nothing about a price": (
        "税抜経理のお客さまにも、単価を次のとおりお知らせします。\n\n高圧 ▲3.02円",
        [],
    ),
    "a dateline opens no new topic": (
        "2025年7月30日更新\n1kWhあたり▲9.90円です。",
        ["unit_price -9.90 2025-09"],
    ),
    "a price after a comparison of something else": (
        "値引き前の単価は▲5円26銭です。\n\n"
        "平均燃料価格を基準燃料価格と比べて燃料費調整単価（▲5円26銭）を算定します。",
        ["unit_price_before_subsidy -5.26 2025-09"],
    ),
    "eastern Japan is no other topic": (
        "東日本では、東京エリアがマイナス7.72円となります。",
        ["unit_price -7.72 2025-09 tokyo"],
    ),
    "a base value that is X": (
        "低圧 ▲9.90円\n\n基準値Xは12.86円/kWhです。",
        ["unit_price -9.90 2025-09 low", "formula_offset 12.86 2025-09"],
    ),
    "the rise of crude names no figure": (
        "低圧 ▲9.90円\n\n平均燃料価格は、原油の高騰により1klあたり47,900円となりました。",
        ["unit_price -9.90 2025-09 low", "average_fuel_price 47900 2025-09"],
    ),
    "a subsidy that was in an earlier price": (
        "低圧 ▲9.90円\n\nこれには国の支援による0円70銭の値引きが入っておりました。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a subsidy that has ended": (
        "低圧 ▲9.90円\n\n国の補助は、1kWhあたり2.5円を値引きした前の回をもって終了しております。",
        ["unit_price -9.90 2025-09 low"],
    ),
}


@pytest.mark.parametrize(("body", "facts"), READ.values(), ids=READ.keys())
def test_reads(body, facts):
    assert facts_of(body) == facts


UNREAD = {
    "another charge": ("容量拠出金相当額は1.10円/kWhです。", ["1.10円/kWh"]),
    "an unknown charge": ("安定供給維持費：0.85円/kWh", ["0.85円/kWh"]),
    "whole yen of something else": ("会員は毎回2円引きです。", ["2円"]),
    "a supposition": ("仮に相場が下がれば、燃料費調整単価は▲1.83円になります。", ["▲1.83円"]),
    "a factor": ("上回った額に1.1を乗じて加算します。", ["1.1"]),
    "another topic": ("余った太陽光の電気は1kWhあたり7.70円で引き受けます。", ["7.70円"]),
    "figures apart from their labels": (
        "低圧と高圧は、それぞれ1.19円、1.14円です。",
        ["1.19円", "1.14円"],
    ),
    "a reduction by nobody": ("今月の割引単価は0.5円です。", ["0.5円"]),
    "a round deduction": ("9月分は1kWhにつき2.4円を差し引きます。", ["2.4円"]),
    "a change from last year": ("燃料費調整単価の前年同月比は▲1.02円です。", ["▲1.02円"]),
    "a sign by colour": ("※赤字はマイナスです。\n低圧 9.90円/kWh", ["9.90円/kWh"]),
}


@pytest.mark.parametrize(("body", "unread"), UNREAD.values(), ids=UNREAD.keys())
def test_leaves_unread(body, unread):
    assert (facts_of(body), unread_of(body)) == ([], unread)


def test_constants_dates_and_phone_numbers_are_not_listed():
    body = """
        1.2 算定のしかた
        単価の単位は1銭とし、100円未満は四捨五入します。差額×基準単価÷1,000で求めます。
        電話 03-5555-0100（9:00～17:00） 2025.07.30 https://example.com/2.50/
    """
    assert (facts_of(body), unread_of(body)) == ([], [])


def test_the_divisor_of_a_fraction_that_lost_its_bar_is_no_figure():
    assert facts_of("■モデル料金\n燃料費調整単価 = 差 × 基準単価 × 1,000") == []


def test_a_working_without_the_sign_is_no_second_price():
    body = "低圧 ▲4.01円/kWh\n■燃料費調整単価の算定\n低圧 4.01円/kWh"
    assert facts_of(body) == ["unit_price -4.01 2025-09 low"]
    assert [figure.could_be_price for figure in record_of(body).unread] == [False]


def test_a_worked_bill_names_its_terms():
    body = """
        電気料金 = 500.00円（最低料金、最初の15kWhまで）
        + 20.10円/kWh（電力量料金単価、15kWhを超え120kWhまで）×（120-15）kWh
        + 2.77円/kWh（燃料費調整単価）- 2.4円/kWh（政府支援単価）× 120kWh
        = 2,654円
    """
    assert facts_of(body, also=["kwh"]) == [
        "minimum_charge 500.00 minimum 15",
        "energy_rate 20.10 15/120",
        "unit_price_before_subsidy 2.77 2025-09",
        "subsidy 2.4 2025-09",
        "model_bill 2654 2025-09",
    ]
    assert len({fact.working for fact in record_of(body).facts}) == 1


def test_a_page_in_one_line_is_read_sentence_by_sentence():
    body = "いつもありがとうございます。" * 400 + "低圧の燃料費調整単価は▲9.90円です。"
    assert facts_of(body) == ["unit_price -9.90 2025-09 low"]


def test_an_endless_sentence_is_unread():
    assert len(unread_of("低圧は▲1.20円、" * 500)) == 500


@pytest.mark.parametrize(
    ("body", "last_fact"),
    [
        (
            "単価は▲9.90円です。\n前月検針分からの増減：▲0.65円/kWh",
            "unit_price_change -0.65 2025-09",
        ),
        (
            "9月分の燃料費調整単価は▲9.90円です。8月分（▲9.25円）とくらべて65銭の値下がりです。",
            "unit_price_change -0.65 2025-09",
        ),
        (
            "市場価格調整単価＝（平均市場価格－基準市場価格）×市場基準単価（高圧0.146）",
            "market_factor 0.146 high",
        ),
        (
            "②基準燃料価格　27,100円/kl\n③基準燃料価格との差（①－②）　16,800円/kl",
            "fuel_price_gap 16800 2025-09",
        ),
        (
            "(1)　平均燃料価格　35,200円/kl（基準　27,400円/kl）\n(2)　基準単価　低圧　13銭6厘",
            "base_unit_price 0.136 low",
        ),
        ("(1) 平均燃料価格 35,200円/kl（基準 27,400円/kl）", "base_fuel_price 27400"),
        ("項目\t東京\n原油換算係数α\t0.1970", "crude_weight 0.1970 tokyo"),
        (
            "■九州エリア\n1.54円/kWh\n■東京エリア\n▲9.90円/kWh\n離島調整は？\n単価に含みます。\n"
            "燃料の値段を知りたいのですが？\nLNGは86,945円/tでした。",
            "lng_price 86945 2025-09",
        ),
    ],
    ids=[
        "a change from last month's reading",
        "a comparison in kana",
        "a market rate called a base price",
        "a difference of two symbols",
        "numbered items are no row of figures",
        "a base in brackets after a space",
        "crude's weight as a conversion factor",
        "a question ends the topics above it",
    ],
)
def test_last_figure(body, last_fact):
    assert facts_of(body)[-1] == last_fact


def test_a_labelled_date_ends_a_line_of_categories():
    record = record_of("ニュース｜でんき｜掲載日：2025/08/05\n単価は▲9.90円/kWhです。")
    assert str(record.issued_on) == "2025-08-05"


@pytest.mark.parametrize(
    ("body", "fact"),
    [
        ("燃料費調整単価 ▲6.95円/kWh（激変緩和措置は終了しました）", "unit_price -6.95 2025-09"),
        ("平均燃料価格（2025年4月～2025年6月）\n特別措置単価 2.40円/kWh", "subsidy 2.40 2025-09"),
        (
            "見本ガス株式会社\n区分\t9月分\n最初の15kWhまで\t5.58円",
            "unit_price 5.58 2025-09 low minimum",
        ),
        (
            "燃料費調整単価は▲9.90円です。\n項目\t9月分\n本来の調整単価\t▲7.50円\n"
            "国の補助\t▲2.40円\n適用単価\t▲9.90円",
            "unit_price -9.90 2025-09",
        ),
        (
            "(45,100円－86,100円)×0.183円÷1,000＝▲7.50円\n"
            "ここから国の支援単価2円40銭を引いてご請求します。",
            "unit_price_before_subsidy -7.50 2025-09",
        ),
    ],
    ids=[
        "a subsidy that has ended names no figure",
        "an averaging period does not date a subsidy",
        "a gas company's block of kWh is electricity",
        "prose beside a table of both stages is as billed",
        "a working's result before the subsidy is taken off",
    ],
)
def test_first_price_or_subsidy(body, fact):
    assert next(f for f in facts_of(body) if f.startswith(("unit_price", "subsidy"))) == fact


def test_a_link_before_the_company_is_no_part_of_its_name():
    record = record_of("単価は▲9.90円/kWhです。\n会社概要 株式会社ミホンネット")
    assert record.publisher == "株式会社ミホンネット"


def test_unread_electricity_prices_beside_a_word_on_gas_are_no_gas_notice():
    body = (
        "2025年9月分 -7.50 -9.90\n2025年8月分 -7.25 -9.25\nガスの原料費調整は別のページにあります。"
    )
    assert record_of(body, "2025年9月分 電気の燃料費調整単価").commodity == "electricity"
