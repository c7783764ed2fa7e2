<?xml version="1.0" encoding="utf-8"?>
<!-- A ship in its zones, within the middle two thirds that every launcher shows. -->
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="108dp" android:height="108dp" android:viewportWidth="108" android:viewportHeight="108">
    <path android:pathData="M24,54a30,30 0 1,0 60,0a30,30 0 1,0 -60,0z"
        android:strokeColor="#592ee6ff" android:strokeWidth="1.5" />
    <path android:pathData="M32,54a22,22 0 1,0 44,0a22,22 0 1,0 -44,0z"
        android:strokeColor="#992ee6ff" android:strokeWidth="2" />
    <path android:pathData="M54,40l10,24l-10,-5l-10,5z"
        android:strokeColor="#eaf4ff" android:strokeLineJoin="round" android:strokeWidth="3" />
</vector>
