<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="peak" tilewidth="16" tileheight="16" tilecount="32" columns="8">
 <image source="peak.png" width="128" height="64"/>
 <tile id="0"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="1"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="2"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="3"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="4"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="5"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="6"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="7"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="8"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="9"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="10"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="11"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="12"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="13"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="14"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="15"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="18"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="19"><objectgroup><object id="1" x="0" y="0" width="16" height="16"></object></objectgroup></tile>
 <tile id="16"><objectgroup><object id="1" x="0" y="0"><polygon points="0,16 16,0 16,16"/></object></objectgroup></tile>
 <tile id="17"><objectgroup><object id="1" x="0" y="0"><polygon points="0,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="20"><properties><property name="oneWay" type="bool" value="true"/></properties><objectgroup><object id="1" x="0" y="0" width="16" height="5"></object></objectgroup></tile>
</tileset>
